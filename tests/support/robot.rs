//! Random single-robot cells, and an exhaustive search over their moves.

use blockflow::internals::model::{Buffer, Instance, Matrix, Robot, Ticks, Travel};
use fastrand::Rng;

use super::{Times, random_draft};

/// Travel is asymmetric, and far shorter than, like, or far longer than the processing times.
pub fn random_cell(seed: u64, most_jobs: usize, most_machines: usize) -> Instance {
    let mut random = Rng::with_seed(seed);
    let (jobs, machines) =
        (random.usize(1..=most_jobs).max(random.usize(1..=most_jobs)), random.usize(1..=most_machines));
    let mut draft = random_draft(&mut random, jobs, machines);
    let times = Times::new(&mut random).matrix(machines + 2);
    let divisor = if random.bool() { 1 } else { 10 };
    let times = Matrix::from_fn(machines + 2, |from, to| times[(from, to)] / divisor);
    draft.buffers.fill(Buffer::NONE);
    draft.travel = Some(Travel { times, robot: Robot::Single });
    draft.validate().unwrap()
}

#[derive(Clone)]
struct Floor {
    /// Per position: its station, and when it is finished there.
    jobs: Vec<(usize, Ticks)>,
    /// Per station: when its last job was lifted.
    vacated: Vec<Ticks>,
    place: usize,
    clock: Ticks,
    value: Ticks,
}

/// The least value of an order over every sequence of moves.
pub fn best_over_moves(instance: &Instance, order: &[usize]) -> Ticks {
    let vacated = vec![0; instance.machine_count() + 2];
    explore(instance, order, &Floor { jobs: vec![(0, 0); order.len()], vacated, place: 0, clock: 0, value: 0 })
}

fn explore(instance: &Instance, order: &[usize], floor: &Floor) -> Ticks {
    let output = instance.machine_count() + 1;
    let has_room = |position: usize, to: usize| {
        position == 0 || floor.jobs[position - 1].0 > to || floor.jobs[position - 1].0 == output
    };
    let movable = (0..order.len())
        .filter(|&position| floor.jobs[position].0 < output && has_room(position, floor.jobs[position].0 + 1));
    let after_move = |position: usize| {
        let ((from, finished), job, mut next) = (floor.jobs[position], order[position], floor.clone());
        let carry = instance.travel_time(from, from + 1);
        let arrive = floor.clock + if floor.place == from { 0 } else { instance.travel_time(floor.place, from) };
        let mut drop = arrive.max(finished) + carry;
        if from + 1 == output {
            next.value = instance.objective.add(floor.value, instance.objective.term(&instance.jobs[job], drop, 0));
            next.jobs[position] = (output, drop);
        } else {
            let previous = position.checked_sub(1).map(|before| order[before]);
            drop = drop.max(floor.vacated[from + 1] + instance.setups.time(from, previous, job));
            next.jobs[position] = (from + 1, drop + instance.jobs[job].processing[from]);
        }
        (next.vacated[from], next.place, next.clock) = (drop - carry, from + 1, drop);
        explore(instance, order, &next)
    };
    movable.map(after_move).min().unwrap_or(floor.value)
}

//! When each job is set up, worked on, held and moved: the schedule as people see it.

use super::robot;
use crate::model::{Instance, Ticks};

/// One job on one machine. The fields are in order of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Operation {
    /// When the previous job left: a machine is set up as early as possible.
    pub setup_start: Ticks,
    pub setup_end: Ticks,
    pub start: Ticks,
    pub end: Ticks,
    /// After `end` if the job blocks the machine. From here to its start on the next, it is in a buffer or carried.
    pub departure: Ticks,
}

/// The robot fetches a job and carries it one station on. The times are in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RobotMove {
    /// The job's position in the order.
    pub position: usize,
    /// The job goes from this station to the next. Station 0 is the input.
    pub station: usize,
    /// Where the robot was before.
    pub origin: usize,
    /// The robot sets off empty.
    pub leave: Ticks,
    /// It reaches `station`, and waits there until `lift`.
    pub arrive: Ticks,
    pub lift: Ticks,
    pub drop: Ticks,
}

/// How a machine spends the time up to the makespan. The four add up to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MachineShare {
    pub work: Ticks,
    pub setup: Ticks,
    pub blocked: Ticks,
    pub idle: Ticks,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline {
    pub order: Vec<usize>,
    /// `[position][machine]`
    pub operations: Vec<Vec<Operation>>,
    /// By position.
    pub completions: Vec<Ticks>,
    pub value: Ticks,
    /// The moves of a single robot, in order of time. Empty for any other model.
    pub moves: Vec<RobotMove>,
    /// False if the robot's moves are feasible but not known to be the best for this order.
    pub best_for_order: bool,
}

impl Timeline {
    /// The earliest schedule of a whole or a partial order.
    pub fn new(instance: &Instance, order: &[usize]) -> Self {
        if instance.has_single_robot() { robot::timeline(instance, order) } else { Self::relaxed(instance, order) }
    }

    /// The same, with no regard to a single robot.
    pub fn relaxed(instance: &Instance, order: &[usize]) -> Self {
        let mut operations: Vec<Vec<Operation>> = Vec::with_capacity(order.len());
        for position in 0..order.len() {
            operations.push(next_row(instance, &order[..=position], &operations));
        }
        Self::from_operations(instance, order, operations)
    }

    pub(super) fn from_operations(instance: &Instance, order: &[usize], operations: Vec<Vec<Operation>>) -> Self {
        let machines = instance.machine_count();
        let delivery = instance.travel_time(machines, machines + 1);
        let completions: Vec<Ticks> = operations.iter().map(|row| row[machines - 1].departure + delivery).collect();
        let value = order.iter().zip(&completions).fold(0, |value, (&job, &completion)| {
            instance.objective.add(value, completion, instance.jobs[job].due.unwrap_or(0))
        });
        Self { order: order.to_vec(), operations, completions, value, moves: Vec::new(), best_for_order: true }
    }

    pub fn makespan(&self) -> Ticks {
        self.completions.last().copied().unwrap_or(0)
    }

    pub fn share(&self, machine: usize) -> MachineShare {
        let mut share = MachineShare::default();
        for operation in self.operations.iter().map(|row| &row[machine]) {
            share.work += operation.end - operation.start;
            share.setup += operation.setup_end - operation.setup_start;
            share.blocked += operation.departure - operation.end;
        }
        share.idle = self.makespan() - share.work - share.setup - share.blocked;
        share
    }
}

/// The operations of the last job of `order`, given those of the jobs before it.
fn next_row(instance: &Instance, order: &[usize], earlier: &[Vec<Operation>]) -> Vec<Operation> {
    let position = earlier.len();
    let (job, previous) = (order[position], position.checked_sub(1).map(|before| order[before]));
    let mut row: Vec<Operation> = Vec::with_capacity(instance.machine_count());
    for machine in 0..instance.machine_count() {
        let travel = |from: usize, to: usize| instance.travel_time(machine + from, machine + to);
        let setup_start = earlier.last().map_or(0, |row| row[machine].departure);
        let setup_end = setup_start + instance.setups.time(machine, previous, job);
        let round_trip = previous.map_or(0, |_| travel(1, 2) + travel(2, 0));
        let available = row.last().map_or(0, |before| before.end).max(setup_start + round_trip);
        let start = (available + travel(0, 1)).max(setup_end);
        if let Some(before) = row.last_mut() {
            let place_is_free = match instance.places_after(machine - 1) {
                Some(0) => start - travel(0, 1),
                Some(places) if places <= position => earlier[position - places][machine].start,
                _ => 0,
            };
            before.departure = before.end.max(place_is_free);
        }
        let end = start + instance.jobs[job].processing[machine];
        row.push(Operation { setup_start, setup_end, start, end, departure: end });
    }
    row
}

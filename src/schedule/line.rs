//! The one recurrence. Every model but the single robot is first written as a [`Line`].

use crate::model::{Instance, Objective, Setups, TICKS_PER_UNIT, Ticks};
use crate::task::{self, Meter};

/// A machine, or one place of a buffer, which acts as a machine with no work and no setups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stage {
    pub machine: Option<usize>,
    /// Whether a finished job stays here until the next stage is ready for it.
    pub blocks: bool,
}

/// An instance as the recurrence sees it. Travel is folded into work and setups; with a single robot this is the
/// relaxed cell.
///
/// A *front* holds, per stage, the time at which the last scheduled job left it.
#[derive(Clone, Debug)]
pub struct Line {
    jobs: usize,
    stages: Vec<Stage>,
    stage_of_machine: Vec<usize>,
    /// `[job][machine]`
    work: Vec<Ticks>,
    /// `[row][column][machine]`. Jobs with equal setups share a row and a column; row 0 is the start.
    setups: Vec<Ticks>,
    row_of_job: Vec<usize>,
    column_of_job: Vec<usize>,
    columns: usize,
    longest_setup: Ticks,
    delivery: Ticks,
    due: Vec<Ticks>,
    objective: Objective,
    grain: Ticks,
}

impl Line {
    pub fn new(instance: &Instance) -> Self {
        task::complete(|meter| async move { Self::build(&meter, instance).await })
    }

    /// The same with pauses, as full setup matrices can hold millions of times.
    pub async fn build(meter: &Meter, instance: &Instance) -> Self {
        let (jobs, machines) = (instance.job_count(), instance.machine_count());
        let (mut stages, mut stage_of_machine) = (Vec::new(), Vec::new());
        for machine in 0..machines {
            let places = instance.places_after(machine);
            stage_of_machine.push(stages.len());
            stages.push(Stage { machine: Some(machine), blocks: places.is_some() });
            stages.extend((0..places.unwrap_or(0)).map(|_| Stage { machine: None, blocks: true }));
        }

        let carry: Vec<Ticks> = (0..machines).map(|machine| instance.travel_time(machine, machine + 1)).collect();
        let work: Vec<Ticks> = (instance.jobs.iter())
            .flat_map(|job| job.processing.iter().zip(&carry).map(|(time, carry)| time + carry))
            .collect();

        let column_of_job: Vec<usize> = match &instance.setups {
            Setups::None => vec![0; jobs],
            Setups::PerJob(_) | Setups::PerPair(_) => (0..jobs).collect(),
            Setups::PerFamily(families) => families.of_job.clone(),
        };
        let row_of_job: Vec<usize> = match instance.setups.depend_on_sequence() {
            true => column_of_job.iter().map(|column| column + 1).collect(),
            false => vec![1; jobs],
        };
        let (row_jobs, column_jobs) = (representatives(&row_of_job), representatives(&column_of_job));
        let columns = column_jobs.len();
        let mut setups = vec![0; row_jobs.len() * columns * machines];
        let (mut longest_setup, mut grain) = (0, common_divisor(0, &work));
        for (row, cells) in setups.chunks_exact_mut(columns * machines).enumerate() {
            let previous = (row > 0).then(|| row_jobs[row]);
            for machine in 0..machines {
                // The robot takes the previous job on and comes back; the setup goes on meanwhile, and during the carry.
                let round_trip = match previous {
                    Some(_) => {
                        instance.travel_time(machine + 1, machine + 2) + instance.travel_time(machine + 2, machine)
                    }
                    None => 0,
                };
                for (column, &job) in column_jobs.iter().enumerate() {
                    let setup = instance.setups.time(machine, previous, job);
                    cells[column * machines + machine] = round_trip.max(setup - carry[machine]);
                }
            }
            longest_setup = cells.iter().copied().fold(longest_setup, Ticks::max);
            grain = common_divisor(grain, cells);
            meter.spend(4 * cells.len() as u64).await;
        }

        let delivery = instance.travel_time(machines, machines + 1);
        let objective = instance.objective;
        let counted_due = |due: Option<Ticks>| due.filter(|_| objective == Objective::Tardiness).unwrap_or(0);
        let due: Vec<Ticks> = instance.jobs.iter().map(|job| counted_due(job.due)).collect();
        let grain = common_divisor(common_divisor(grain, &due), &[delivery]).max(1);
        Self {
            jobs,
            stages,
            stage_of_machine,
            work,
            setups,
            row_of_job,
            column_of_job,
            columns,
            longest_setup,
            delivery,
            due,
            objective,
            grain,
        }
    }

    pub fn jobs(&self) -> usize {
        self.jobs
    }

    pub fn machines(&self) -> usize {
        self.stage_of_machine.len()
    }

    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Where `machine` stands in a front.
    #[inline]
    pub fn stage_of(&self, machine: usize) -> usize {
        self.stage_of_machine[machine]
    }

    /// Whether `machine` hands its jobs straight to the next machine, with no buffer between.
    pub fn has_no_buffer_after(&self, machine: usize) -> bool {
        let stage = self.stage_of(machine);
        self.stages[stage].blocks && self.stages[stage + 1].machine.is_some()
    }

    /// P of the papers, per machine, with the carry to the machine.
    #[inline]
    pub fn work(&self, job: usize) -> &[Ticks] {
        &self.work[job * self.machines()..][..self.machines()]
    }

    pub fn mean_work(&self) -> f64 {
        self.work.iter().map(|&time| time as f64).sum::<f64>() / self.work.len() as f64
    }

    /// S of the papers, per machine, with the robot's round trip. `previous` is `None` for the first job.
    #[inline]
    pub fn setups(&self, previous: Option<usize>, job: usize) -> &[Ticks] {
        self.setups_at(self.setup_row(previous), self.column_of_job[job])
    }

    /// Predecessors with the same row cause the same setups.
    #[inline]
    pub fn setup_row(&self, previous: Option<usize>) -> usize {
        previous.map_or(0, |previous| self.row_of_job[previous])
    }

    /// Jobs with the same column need the same setups.
    #[inline]
    pub fn setup_column(&self, job: usize) -> usize {
        self.column_of_job[job]
    }

    /// Rows and columns of the setup table.
    pub fn setup_shape(&self) -> (usize, usize) {
        (self.setups.len() / self.machines() / self.columns, self.columns)
    }

    #[inline]
    pub fn setups_at(&self, row: usize, column: usize) -> &[Ticks] {
        &self.setups[(row * self.columns + column) * self.machines()..][..self.machines()]
    }

    pub fn has_setups(&self) -> bool {
        self.longest_setup > 0
    }

    /// Whether it matters to a job which job ran before it, the start aside.
    pub fn setups_depend_on_sequence(&self) -> bool {
        self.has_setups() && self.setup_shape().0 > 2
    }

    /// No job is complete later than this in any order, even with one job repeated. A critical path takes one setup
    /// per job, and one operation per job and per machine.
    pub fn horizon(&self) -> Ticks {
        let longest_work = self.work.iter().copied().max().unwrap_or(0);
        (self.jobs + self.machines()) as Ticks * longest_work
            + (self.jobs + 1) as Ticks * self.longest_setup
            + self.delivery
    }

    /// In grains: no sum of completion times or of tardiness exceeds this, even with one job repeated.
    pub fn largest_sum(&self) -> i64 {
        let due = self.due.iter().map(|due| due.abs()).max().unwrap_or(0);
        ((self.horizon() + due) / self.grain).saturating_mul(self.jobs as i64 + 1)
    }

    /// The time from leaving the last machine to being complete.
    pub fn delivery(&self) -> Ticks {
        self.delivery
    }

    /// 0 unless the objective is tardiness.
    #[inline]
    pub fn due(&self, job: usize) -> Ticks {
        self.due[job]
    }

    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// Every time, and so every value, is a multiple of this.
    pub fn grain(&self) -> Ticks {
        self.grain
    }

    pub fn empty_front(&self) -> Vec<Ticks> {
        vec![0; self.stages.len()]
    }

    /// Schedules `job` after `previous`, updates the front, and returns the job's completion time.
    /// Takano and Nagano 2017, eq. 1 to 5.
    #[inline]
    pub fn advance(&self, front: &mut [Ticks], previous: Option<usize>, job: usize) -> Ticks {
        let (work, setups) = (self.work(job), self.setups(previous, job));
        let mut departure = 0;
        let mut held = false;
        for (index, stage) in self.stages.iter().enumerate() {
            let (setup, work) = stage.machine.map_or((0, 0), |machine| (setups[machine], work[machine]));
            let start = departure.max(front[index] + setup);
            if held {
                front[index - 1] = start;
            }
            departure = start + work;
            front[index] = departure;
            held = stage.blocks;
        }
        departure + self.delivery
    }

    /// The recurrence run backwards. A *tail* holds, per stage, the least time from that stage being ready for a job
    /// until the last job leaves the line. Turns the tail of `next` (zeros if there is none) into that of `job`.
    #[inline]
    pub fn retreat(&self, tail: &mut [Ticks], job: usize, next: Option<usize>) {
        let (work, setups) = (self.work(job), next.map(|next| self.setups(Some(job), next)));
        let mut remaining = 0;
        for (index, stage) in self.stages.iter().enumerate().rev() {
            let setup = stage.machine.zip(setups).map_or(0, |(machine, setups)| setups[machine]);
            let after_leaving = remaining.max(tail[index] + setup);
            if stage.blocks {
                tail[index + 1] = after_leaving;
            }
            remaining = after_leaving + stage.machine.map_or(0, |machine| work[machine]);
            tail[index] = remaining;
        }
    }

    /// The makespan of a partial order with this front, followed by one that starts with `next` and has this tail.
    #[inline]
    pub fn join(&self, front: &[Ticks], previous: Option<usize>, next: usize, tail: &[Ticks]) -> Ticks {
        let setups = self.setups(previous, next);
        let through = |((stage, head), tail): ((&Stage, &Ticks), &Ticks)| {
            head + stage.machine.map_or(0, |machine| setups[machine]) + tail
        };
        self.stages.iter().zip(front).zip(tail).map(through).max().unwrap_or(0) + self.delivery
    }

    /// The value of a partial order after `job` is complete.
    #[inline]
    pub fn add_to_value(&self, value: Ticks, job: usize, completion: Ticks) -> Ticks {
        self.objective.add(value, completion, self.due[job])
    }

    /// Schedules `jobs` after `previous`, and returns `value` with their share added.
    pub fn extend(&self, front: &mut [Ticks], mut previous: Option<usize>, mut value: Ticks, jobs: &[usize]) -> Ticks {
        for &job in jobs {
            value = self.add_to_value(value, job, self.advance(front, previous, job));
            previous = Some(job);
        }
        value
    }

    /// The objective value of a whole or a partial order.
    pub fn value(&self, order: &[usize]) -> Ticks {
        self.extend(&mut self.empty_front(), None, 0, order)
    }
}

/// One job of each class. A class without jobs gets job 0, and is never looked up.
fn representatives(class_of_job: &[usize]) -> Vec<usize> {
    let mut jobs = vec![0; class_of_job.iter().max().map_or(0, |class| class + 1)];
    for (job, &class) in class_of_job.iter().enumerate() {
        jobs[class] = job;
    }
    jobs
}

/// The greatest common divisor of `divisor` and all `times`; 0 if they are all 0.
fn common_divisor(mut divisor: Ticks, times: &[Ticks]) -> Ticks {
    for &time in times {
        // Whole units are the usual case, and a division by a constant is several times faster.
        if divisor == 1 || (divisor == TICKS_PER_UNIT && time % TICKS_PER_UNIT == 0) {
            continue;
        }
        let mut other = time.abs();
        while divisor != 0 {
            (other, divisor) = (divisor, other % divisor);
        }
        divisor = other;
    }
    divisor
}

//! Random instances, from the generator of Taillard (1993).

use std::sync::Arc;

use crate::model::{
    Buffer, Draft, Error, Instance, Matrix, Objective, Result, Robot, Setups, TICKS_PER_UNIT, Ticks, Travel, limits,
};

const MODULUS: u64 = (1 << 31) - 1;

/// The Lehmer stream behind Taillard's benchmark.
#[derive(Clone, Debug)]
pub struct Stream(u64);

impl Stream {
    pub fn new(seed: u64) -> Result<Self> {
        match seed {
            1..MODULUS => Ok(Self(seed)),
            _ => Err(Error::new(format!("the seed must be from 1 to {}, not {seed}", MODULUS - 1))),
        }
    }

    /// A whole number of units from `low` to `high`, as ticks.
    pub fn time(&mut self, low: i64, high: i64) -> Ticks {
        self.0 = self.0 * 16807 % MODULUS;
        (low + (i128::from(self.0) * i128::from(high - low + 1) / i128::from(MODULUS)) as i64) * TICKS_PER_UNIT
    }

    /// `[job][machine]`, drawn machine by machine as Taillard does.
    pub fn processing(&mut self, jobs: usize, machines: usize, longest: i64) -> Vec<Vec<Ticks>> {
        self.table(jobs, machines, 1, longest)
    }

    fn table(&mut self, jobs: usize, machines: usize, low: i64, high: i64) -> Vec<Vec<Ticks>> {
        let mut times = vec![Vec::with_capacity(machines); jobs];
        for _ in 0..machines {
            times.iter_mut().for_each(|row| row.push(self.time(low, high)));
        }
        times
    }
}

/// Taillard's times for the seed, then setups in 1 to `setup_max` from the same stream, in the file's index order.
pub fn generate(jobs: usize, machines: usize, seed: u64, setup_max: Option<u32>) -> Result<Instance> {
    let setups = setup_max.filter(|&most| most > 0).map(SetupDesign::per_pair);
    Design { setups, ..Design::new(jobs, machines) }.instance(seed)
}

/// A family of random instances. One stream gives the processing times, then the setups, then the due dates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    pub jobs: usize,
    pub machines: usize,
    /// Processing times are from 1 to this.
    pub processing_max: u32,
    pub setups: Option<SetupDesign>,
    pub due_dates: Option<DueDates>,
    pub travel: Option<TravelDesign>,
    /// For every gap.
    pub buffer: Buffer,
    pub objective: Objective,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetupDesign {
    /// One setup for each job and machine, drawn as processing times are, in place of one for each pair of jobs.
    pub per_job: bool,
    pub least: u32,
    pub most: u32,
}

/// Uniform from P(1 - T - R/2) to P(1 - T + R/2), with P from eq. 17 of Kato et al. 2023.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DueDates {
    /// T
    pub tardiness_factor: f64,
    /// R
    pub range: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TravelDesign {
    pub shape: Shape,
    /// The time between neighbouring stations.
    pub step: Ticks,
    pub robot: Robot,
}

/// How the input, the machines and the output stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Line,
    /// The output is next to the input, and the robot takes the shorter way round.
    Circle,
}

/// The travel times between the `machines + 2` stations of a cell.
pub fn travel_times(machines: usize, shape: Shape, step: Ticks) -> Matrix {
    let stations = machines + 2;
    Matrix::from_fn(stations, |from, to| {
        let along = from.abs_diff(to);
        step.saturating_mul(if shape == Shape::Circle { along.min(stations - along) } else { along } as Ticks)
    })
}

impl Design {
    /// Taillard's design, on a blocking line.
    pub fn new(jobs: usize, machines: usize) -> Self {
        let (buffer, objective) = (Buffer::NONE, Objective::Makespan);
        Self { jobs, machines, processing_max: 99, setups: None, due_dates: None, travel: None, buffer, objective }
    }

    pub fn instance(&self, seed: u64) -> Result<Instance> {
        let Self { jobs, machines, objective, .. } = *self;
        limits::check_size(jobs, machines)?;
        check_range("processing times", 1, self.processing_max)?;
        let mut stream = Stream::new(seed)?;
        let mut draft = Draft::from_times(stream.processing(jobs, machines, self.processing_max.into()));
        if let Some(setups) = self.setups {
            draft.setups = setups.draw(jobs, machines, &mut stream)?;
        }
        if let Some(due_dates) = self.due_dates {
            due_dates.draw(&mut draft, &mut stream)?;
        }
        draft.buffers.fill(self.buffer);
        let travel = |TravelDesign { shape, step, robot }| Travel { times: travel_times(machines, shape, step), robot };
        let name = Some(format!("Random {jobs} x {machines}, seed {seed}"));
        Draft { name, objective, travel: self.travel.map(travel), ..draft }.validate()
    }
}

impl SetupDesign {
    /// Sequence-dependent, from 1 to `most`.
    pub fn per_pair(most: u32) -> Self {
        Self { per_job: false, least: 1, most }
    }

    fn draw(self, jobs: usize, machines: usize, stream: &mut Stream) -> Result<Setups> {
        check_range("setups", self.least, self.most)?;
        let (least, most) = (self.least.into(), self.most.into());
        if self.per_job {
            return Ok(Setups::PerJob(stream.table(jobs, machines, least, most)));
        }
        limits::check_setup_size(jobs, machines)?;
        let matrix = |_| Arc::new(Matrix::from_fn(jobs, |_, _| stream.time(least, most)));
        Ok(Setups::PerPair((0..machines).map(matrix).collect()))
    }
}

impl DueDates {
    fn draw(self, draft: &mut Draft, stream: &mut Stream) -> Result<()> {
        let Self { tardiness_factor, range } = self;
        if !(0.0..=1.0).contains(&tardiness_factor) || !(0.0..=10.0).contains(&range) {
            return Err(Error::new(format!(
                "the tardiness factor is from 0 to 1 and the due date range from 0 to 10, not {tardiness_factor} and {range}"
            )));
        }
        let horizon = (makespan_bound(draft) / TICKS_PER_UNIT) as f64;
        let [earliest, latest] =
            [-0.5, 0.5].map(|side| (horizon * (1.0 - tardiness_factor + side * range)).round() as i64);
        draft.jobs.iter_mut().for_each(|job| job.due = Some(stream.time(earliest, latest)));
        Ok(())
    }
}

/// Kato et al. 2023, eq. 17: Taillard's bound for unlimited buffers and no setups.
fn makespan_bound(draft: &Draft) -> Ticks {
    let rows = || draft.jobs.iter().map(|job| &job.processing);
    let least =
        |machines: std::ops::Range<usize>| rows().map(|row| row[machines.clone()].iter().sum()).min().unwrap_or(0);
    let count = draft.machine_count();
    let by_machine = (0..count)
        .map(|machine| least(0..machine) + rows().map(|row| row[machine]).sum::<Ticks>() + least(machine + 1..count));
    by_machine.chain(rows().map(|row| row.iter().sum())).max().unwrap_or(0)
}

fn check_range(what: &str, least: u32, most: u32) -> Result<()> {
    if least > most {
        return Err(Error::new(format!("{what} cannot run from {least} down to {most}")));
    }
    if i64::from(most) * TICKS_PER_UNIT > limits::MAX_TIME {
        return Err(Error::new(format!("{what} of up to {most} are beyond the largest time, 1000000000")));
    }
    Ok(())
}

//! A section's times as the beam reads them: sixteen jobs side by side, in either direction.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16};

use crate::model::Ticks;
use crate::schedule::Line;
use crate::search::auto::section::Section;
use crate::task::Meter;

pub const GROUP: usize = 16;
pub type Group = [f32; GROUP];

/// A blocking line read from its end, with the order reversed, has the same makespan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    pub fn in_turn(turn: usize) -> Self {
        if turn.is_multiple_of(2) { Self::Forward } else { Self::Backward }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }

    /// Per stage in this direction: its machine, and whether the stage before it blocks.
    pub fn stages(self, line: &Line) -> (Vec<Option<usize>>, Vec<bool>) {
        let stages = line.stages();
        match self {
            Self::Forward => (0..stages.len()).map(|at| (stages[at].machine, at > 0 && stages[at - 1].blocks)).unzip(),
            Self::Backward => stages.iter().rev().map(|stage| (stage.machine, stage.blocks)).unzip(),
        }
    }
}

/// A section as seen in one direction. Stages are numbered in that direction, and times are in grains.
pub struct View<'a> {
    line: &'a Line,
    section: &'a Section,
    direction: Direction,
    per_tick: f32,
    machines: Vec<Option<usize>>,
    /// Per stage, whether the stage before blocks.
    pub held: Vec<bool>,
}

impl<'a> View<'a> {
    pub fn new(line: &'a Line, section: &'a Section, direction: Direction) -> Self {
        let (machines, held) = direction.stages(line);
        Self { line, section, direction, per_tick: 1.0 / line.grain() as f32, machines, held }
    }

    fn by_stage(&self, times: Option<&'a [Ticks]>) -> impl Iterator<Item = f32> {
        self.machines.iter().map(move |machine| {
            machine.zip(times).map_or(0.0, |(machine, times)| times[machine] as f32 * self.per_tick)
        })
    }

    fn work(&self, job: usize) -> impl Iterator<Item = f32> {
        self.by_stage(Some(self.line.work(job)))
    }

    /// Between two jobs in the view's order. `None` is the section's edge.
    fn setups(&self, from: Option<usize>, to: Option<usize>) -> impl Iterator<Item = f32> {
        let (earlier, later) = if self.direction == Direction::Forward { (from, to) } else { (to, from) };
        self.by_stage(
            later.or(self.section.next).map(|later| self.line.setups(earlier.or(self.section.previous), later)),
        )
    }

    /// The front at which the view starts, or the tail at which it ends, less its least time.
    fn edge(&self, start: bool) -> Vec<f32> {
        let forward = self.direction == Direction::Forward;
        let times = if start == forward { &self.section.head } else { &self.section.tail };
        let least = times.iter().copied().min().unwrap_or(0);
        let mut edge: Vec<f32> = times.iter().map(|time| (time - least) as f32 * self.per_tick).collect();
        if !forward {
            edge.reverse();
        }
        edge
    }

    pub fn start(&self) -> Vec<f32> {
        self.edge(true)
    }

    /// What is still to come on each stage after `job`, if it is the last.
    pub fn end(&self, job: usize) -> Vec<f32> {
        self.edge(false).into_iter().zip(self.setups(Some(job), None)).map(|(tail, setup)| tail + setup).collect()
    }
}

/// The times of some of the section's jobs. A job's index in `jobs` is its *column*.
pub struct Tables {
    pub jobs: Vec<usize>,
    stages: usize,
    /// `[group][stage]`
    work: Vec<Group>,
    /// `[row][group][stage]`. Row 0 follows the section's edge. Empty if there are no setups.
    setups: Vec<Group>,
    row_of_column: Vec<usize>,
}

impl Tables {
    pub async fn new(meter: &Meter, view: &View<'_>, jobs: Vec<usize>) -> Self {
        let stages = view.held.len();
        let size = jobs.len().div_ceil(GROUP) * stages;
        let mut work = vec![[0.0; GROUP]; size];
        for (column, &job) in jobs.iter().enumerate() {
            fill_column(&mut work, stages, column, view.work(job));
        }
        let (mut setups, mut row_of_column) = (Vec::new(), vec![0; jobs.len()]);
        if view.line.has_setups() {
            let class = |job: usize| match view.direction {
                Direction::Forward => view.line.setup_row(Some(job)),
                Direction::Backward => view.line.setup_column(job),
            };
            let mut predecessors = vec![None];
            let mut row_of_class = vec![0; view.line.jobs().max(view.line.setup_shape().0) + 1];
            for (column, &job) in jobs.iter().enumerate() {
                if row_of_class[class(job)] == 0 {
                    row_of_class[class(job)] = predecessors.len();
                    predecessors.push(Some(job));
                }
                row_of_column[column] = row_of_class[class(job)];
            }
            setups = vec![[0.0; GROUP]; size * predecessors.len()];
            for (row, &from) in setups.chunks_exact_mut(size).zip(&predecessors) {
                for (column, &job) in jobs.iter().enumerate() {
                    fill_column(row, stages, column, view.setups(from, Some(job)));
                }
                meter.spend(2 * (jobs.len() * stages) as u64).await;
            }
        }
        meter.spend(2 * (jobs.len() * stages) as u64).await;
        Self { jobs, stages, work, setups, row_of_column }
    }

    pub fn groups(&self) -> usize {
        self.jobs.len().div_ceil(GROUP)
    }

    /// The row of setups that follows a column.
    #[inline(always)]
    pub fn row_after(&self, column: usize) -> usize {
        self.row_of_column[column]
    }

    fn has_setups(&self) -> bool {
        !self.setups.is_empty()
    }

    #[inline(always)]
    pub fn work(&self, group: usize) -> &[Group] {
        &self.work[group * self.stages..][..self.stages]
    }

    #[inline(always)]
    fn setups(&self, row: usize, group: usize) -> &[Group] {
        &self.setups[row * self.work.len() + group * self.stages..][..self.stages]
    }

    /// For each job of a group, the weighted sum of the times at which it would start on each stage.
    #[inline(always)]
    pub fn weighted_starts<S: Simd>(
        &self,
        simd: S,
        front: &[f32],
        row: usize,
        group: usize,
        weights: &[f32],
    ) -> f32x16<S> {
        let (mut end, mut sum) = (f32x16::splat(simd, 0.0), f32x16::splat(simd, 0.0));
        let stages = front.iter().zip(weights).zip(self.work(group));
        if self.has_setups() {
            for (((&free, &weight), work), setup) in stages.zip(self.setups(row, group)) {
                let start = later(end, f32x16::load_array_ref(simd, setup) + free);
                (end, sum) = (start + f32x16::load_array_ref(simd, work), sum + start * weight);
            }
        } else {
            for ((&free, &weight), work) in stages {
                let start = later(end, f32x16::splat(simd, free));
                (end, sum) = (start + f32x16::load_array_ref(simd, work), sum + start * weight);
            }
        }
        sum
    }

    /// The plain recurrence for one column.
    #[inline(always)]
    pub fn advance(&self, held: &[bool], front: &[f32], row: usize, column: usize, result: &mut [f32]) {
        let (group, lane, stages) = (column / GROUP, column % GROUP, self.stages);
        let (work, setups) = (self.work(group), self.has_setups().then(|| self.setups(row, group)));
        let (held, front, result) = (&held[..stages], &front[..stages], &mut result[..stages]);
        let ready = |stage: usize| front[stage] + setups.map_or(0.0, |setups| setups[stage][lane]);
        let mut end = ready(0) + work[0][lane];
        for stage in 1..stages {
            let start = if end > ready(stage) { end } else { ready(stage) };
            result[stage - 1] = if held[stage] { start } else { end };
            end = start + work[stage][lane];
        }
        result[stages - 1] = end;
    }
}

/// Wasm's own maximum of floats takes many instructions, to get NaN right. Times are never negative, so their bits
/// compare as integers do.
#[inline(always)]
fn later<S: Simd>(one: f32x16<S>, other: f32x16<S>) -> f32x16<S> {
    if cfg!(target_arch = "wasm32") {
        one.bitcast::<i32x16<S>>().max(other.bitcast::<i32x16<S>>()).bitcast()
    } else {
        one.max(other)
    }
}

fn fill_column(table: &mut [Group], stages: usize, column: usize, times: impl Iterator<Item = f32>) {
    for (group, time) in table[column / GROUP * stages..].iter_mut().zip(times) {
        group[column % GROUP] = time;
    }
}

//! Kernel (a): the fronts of all children of a node at once. The jobs stand side by side in a vector.

use std::sync::Arc;

use fearless_simd::prelude::*;

use super::MAX_TABLE_ENTRIES;
use super::lanes::{Lane, Scale, vectorised};
use crate::model::Ticks;
use crate::schedule::Line;

/// Builds its tables once; no call allocates.
pub struct Children {
    line: Arc<Line>,
    engine: Engine,
    checked_front: Vec<Ticks>,
}

enum Engine {
    Short(Columns<i16>),
    Long(Columns<i32>),
    Longest(Columns<i64>),
    /// `[job][stage]`
    Scalar(Vec<Ticks>),
}

/// Evaluates `$vector` with the columns of any width, or `$scalar` with the scalar fronts.
macro_rules! by_engine {
    ($engine:expr, $columns:ident => $vector:expr, $fronts:ident => $scalar:expr) => {
        match $engine {
            Engine::Short($columns) => $vector,
            Engine::Long($columns) => $vector,
            Engine::Longest($columns) => $vector,
            Engine::Scalar($fronts) => $scalar,
        }
    };
}

impl Children {
    pub fn new(line: &Arc<Line>) -> Self {
        let entries = line.setup_shape().0 as u64 * line.jobs() as u64 * line.stages().len() as u64;
        let engine = match line.horizon() / line.grain() {
            _ if entries > MAX_TABLE_ENTRIES => return Self::scalar(line),
            largest if largest < i16::MAX.into() => Engine::Short(Columns::new(line)),
            largest if largest < i32::MAX.into() => Engine::Long(Columns::new(line)),
            _ => Engine::Longest(Columns::new(line)),
        };
        Self { line: line.clone(), engine, checked_front: line.empty_front() }
    }

    /// The same results, one child at a time.
    pub fn scalar(line: &Arc<Line>) -> Self {
        let engine = Engine::Scalar(vec![0; line.jobs() * line.stages().len()]);
        Self { line: line.clone(), engine, checked_front: line.empty_front() }
    }

    /// Appends each job in turn, scheduled or not, to the partial order that ends in `last` with this front.
    pub fn expand(&mut self, front: &[Ticks], last: Option<usize>) {
        let line = &*self.line;
        by_engine!(
            &mut self.engine,
            columns => vectorised!(simd => columns.expand(simd, line, front, last)),
            fronts => for (job, child) in fronts.chunks_exact_mut(front.len()).enumerate() {
                child.copy_from_slice(front);
                line.advance(child, last, job);
            }
        );
        if cfg!(debug_assertions) {
            for job in 0..line.jobs() {
                self.checked_front.copy_from_slice(front);
                line.advance(&mut self.checked_front, last, job);
                assert!(self.checked_front.iter().enumerate().all(|(stage, &time)| time == self.departure(job, stage)));
            }
        }
    }

    /// When the appended `job` leaves `stage`.
    #[inline]
    pub fn departure(&self, job: usize, stage: usize) -> Ticks {
        by_engine!(
            &self.engine,
            columns => columns.departure(job, stage),
            fronts => fronts[job * self.checked_front.len() + stage]
        )
    }

    /// Copies out the front of the child that appends `job`.
    #[inline]
    pub fn copy_front(&self, job: usize, front: &mut [Ticks]) {
        by_engine!(
            &self.engine,
            columns => front.iter_mut().enumerate().for_each(|(stage, time)| *time = columns.departure(job, stage)),
            fronts => front.copy_from_slice(&fronts[job * front.len()..][..front.len()])
        );
    }
}

/// Each table is `[group of jobs][stage][job in the group]`, so that one pass reads it in order.
struct Columns<T> {
    scale: Scale,
    work: Vec<T>,
    /// One table per row of the line's setups.
    setups: Vec<T>,
    departures: Vec<T>,
    /// Per stage: the parent's departure, and whether the stage before blocks.
    parent: Vec<(T, bool)>,
}

impl<T: Lane> Columns<T> {
    fn new(line: &Line) -> Self {
        let (scale, stages) = (Scale::new(line.grain()), line.stages());
        let size = line.jobs().next_multiple_of(T::COLUMN) * stages.len();
        let fill = |table: &mut [T], job: usize, times: &[Ticks]| {
            for (machine, &time) in times.iter().enumerate() {
                table[Self::index(job, line.stage_of(machine), stages.len())] = scale.lane(time);
            }
        };
        let mut work = vec![T::default(); size];
        (0..line.jobs()).for_each(|job| fill(&mut work, job, line.work(job)));
        let mut setups = vec![T::default(); size * line.setup_shape().0];
        for (row, table) in setups.chunks_exact_mut(size).enumerate() {
            (0..line.jobs()).for_each(|job| fill(table, job, line.setups_at(row, line.setup_column(job))));
        }
        let parent = (0..stages.len()).map(|stage| (T::default(), stage > 0 && stages[stage - 1].blocks)).collect();
        Self { scale, work, setups, departures: vec![T::default(); size], parent }
    }

    #[inline(always)]
    fn index(job: usize, stage: usize, stages: usize) -> usize {
        (job / T::COLUMN * stages + stage) * T::COLUMN + job % T::COLUMN
    }

    #[inline(always)]
    fn departure(&self, job: usize, stage: usize) -> Ticks {
        self.scale.ticks(self.departures[Self::index(job, stage, self.parent.len())])
    }

    #[inline(always)]
    fn expand<S: Simd>(&mut self, simd: S, line: &Line, front: &[Ticks], last: Option<usize>) {
        for ((departure, _), &time) in self.parent.iter_mut().zip(front) {
            *departure = self.scale.lane(time);
        }
        let (size, group) = (self.work.len(), self.parent.len() * T::COLUMN);
        let setups = &self.setups[line.setup_row(last) * size..][..size];
        let load = T::Column::<S>::from_slice;
        for first in (0..size).step_by(group) {
            let (work, setups) = (&self.work[first..][..group], &setups[first..][..group]);
            let mut stages = self.parent.iter().zip(work.chunks_exact(T::COLUMN).zip(setups.chunks_exact(T::COLUMN)));
            let mut departures = self.departures[first..][..group].chunks_exact_mut(T::COLUMN);
            let Some((&(free, _), (work, setups))) = stages.next() else { continue };
            let mut end = load(simd, setups) + free + load(simd, work);
            for ((&(free, held), (work, setups)), departure) in stages.zip(&mut departures) {
                let start = end.max(load(simd, setups) + free);
                (if held { start } else { end }).store_slice(departure);
                end = start + load(simd, work);
            }
            if let Some(departure) = departures.next() {
                end.store_slice(departure);
            }
        }
    }
}

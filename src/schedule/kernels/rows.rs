//! The recurrence with the stages of one front side by side in a vector.
//!
//! Each departure depends on the one before it. Adding the job's remaining work to every stage turns that chain into
//! a running maximum, which takes three shifts for eight stages.

use fearless_simd::prelude::*;

use super::lanes::{BLOCK, Block, Lane, Scale};
use crate::model::Ticks;
use crate::schedule::Line;
use crate::task::Meter;

/// A job's times on eight stages.
#[derive(Clone, Copy, Default)]
struct JobBlock<T> {
    work: Block<T>,
    work_before: Block<T>,
    work_after: Block<T>,
    /// All bits set where a stage blocks, and where the stage before it does.
    blocks: Block<T>,
    follows_blocking: Block<T>,
}

/// A line in grains. A row is a front, a tail or a set of setups, padded to whole blocks with stages of no work.
pub struct Rows<T> {
    pub scale: Scale,
    width: usize,
    jobs: Vec<JobBlock<T>>,
    setups: Vec<Block<T>>,
    /// Per job, the two parts of an index into `setups`.
    setup_offsets: Vec<(usize, usize)>,
    zeros: Vec<Block<T>>,
}

/// Blocks per row.
pub fn width(line: &Line) -> usize {
    line.stages().len().div_ceil(BLOCK)
}

/// The number of times that [`Rows::new`] stores.
pub fn entries(line: &Line) -> u64 {
    let (rows, columns) = line.setup_shape();
    (rows as u64 * columns as u64 + 5 * line.jobs() as u64) * (width(line) * BLOCK) as u64
}

impl<T: Lane> Rows<T> {
    pub async fn new(meter: &Meter, line: &Line) -> Self {
        let (scale, width, stages) = (Scale::new(line.grain()), width(line), line.stages());
        let mut jobs = vec![JobBlock::<T>::default(); line.jobs() * width];
        let mask = |stage: Option<usize>| {
            T::narrow(-i64::from(stage.and_then(|at| stages.get(at)).is_some_and(|stage| stage.blocks)))
        };
        for (job, blocks) in jobs.chunks_exact_mut(width).enumerate() {
            let total: Ticks = line.work(job).iter().sum();
            let mut before = 0;
            for stage in 0..width * BLOCK {
                let work =
                    stages.get(stage).and_then(|stage| stage.machine).map_or(0, |machine| line.work(job)[machine]);
                let (block, lane) = (&mut blocks[stage / BLOCK], stage % BLOCK);
                block.work[lane] = scale.lane(work);
                block.work_before[lane] = scale.lane(before);
                before += work;
                block.work_after[lane] = scale.lane(total - before);
                block.blocks[lane] = mask(Some(stage));
                block.follows_blocking[lane] = mask(stage.checked_sub(1));
            }
        }

        let (rows, columns) = line.setup_shape();
        let mut setups = vec![Block::<T>::default(); rows * columns * width];
        for (row, cells) in setups.chunks_exact_mut(columns * width).enumerate() {
            for (column, blocks) in cells.chunks_exact_mut(width).enumerate() {
                let lanes = blocks.as_flattened_mut();
                for (machine, &setup) in line.setups_at(row, column).iter().enumerate() {
                    lanes[line.stage_of(machine)] = scale.lane(setup);
                }
            }
            meter.spend(2 * (cells.len() * BLOCK) as u64).await;
        }
        let offsets = |job| (line.setup_row(Some(job)) * columns * width, line.setup_column(job) * width);
        let setup_offsets = (0..line.jobs()).map(offsets).collect();
        Self { scale, width, jobs, setups, setup_offsets, zeros: vec![Block::default(); width] }
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn zeros(&self) -> &[Block<T>] {
        &self.zeros
    }

    /// A front of the plain recurrence as a row.
    pub fn row_of(&self, front: &[Ticks]) -> Vec<Block<T>> {
        let mut row = self.zeros.clone();
        row.as_flattened_mut().iter_mut().zip(front).for_each(|(lane, &time)| *lane = self.scale.lane(time));
        row
    }

    /// Zeros after the last job.
    #[inline(always)]
    pub fn setups(&self, previous: Option<usize>, next: Option<usize>) -> &[Block<T>] {
        let Some(next) = next else { return &self.zeros };
        let row = previous.map_or(0, |previous| self.setup_offsets[previous].0);
        &self.setups[row + self.setup_offsets[next].1..][..self.width]
    }

    /// The work of `job`, block by block.
    #[inline(always)]
    pub fn work(&self, job: usize) -> impl Iterator<Item = &Block<T>> {
        self.jobs[job * self.width..][..self.width].iter().map(|block| &block.work)
    }

    /// [`Line::advance`]: gives `emit` each block of the front after `job`.
    #[inline(always)]
    pub fn advance<S: Simd>(
        &self,
        simd: S,
        (front, setups): (&[Block<T>], &[Block<T>]),
        job: usize,
        mut emit: impl FnMut(usize, T::Row<S>),
    ) {
        let width = front.len();
        let (setups, job) = (&setups[..width], &self.jobs[job * width..][..width]);
        let zero = T::Row::<S>::splat(simd, T::default());
        let mut ready = load(simd, &front[0]) + load(simd, &setups[0]);
        let mut carry = zero;
        for at in 0..width {
            let next_ready =
                if at + 1 < width { load(simd, &front[at + 1]) + load(simd, &setups[at + 1]) } else { zero };
            let (job, after) = (&job[at], load(simd, &job[at].work_after));
            let held = ready.slide::<1>(next_ready) & load(simd, &job.blocks);
            let mut completion = (ready + load(simd, &job.work)).max(held) + after;
            completion = completion.max(zero.slide::<7>(completion));
            completion = completion.max(zero.slide::<6>(completion));
            completion = completion.max(zero.slide::<4>(completion)).max(carry);
            emit(at, completion - after);
            (ready, carry) = (next_ready, T::Row::<S>::splat(simd, completion[BLOCK - 1]));
        }
    }

    /// [`Line::retreat`]: gives `emit` each block of the tail of `job`, last block first.
    #[inline(always)]
    pub fn retreat<S: Simd>(
        &self,
        simd: S,
        (tail, setups): (&[Block<T>], &[Block<T>]),
        job: usize,
        mut emit: impl FnMut(usize, T::Row<S>),
    ) {
        let width = tail.len();
        let (setups, job) = (&setups[..width], &self.jobs[job * width..][..width]);
        let zero = T::Row::<S>::splat(simd, T::default());
        let mut onward = load(simd, &tail[width - 1]) + load(simd, &setups[width - 1]);
        let mut carry = zero;
        for at in (0..width).rev() {
            let earlier = if at > 0 { load(simd, &tail[at - 1]) + load(simd, &setups[at - 1]) } else { zero };
            let (job, before) = (&job[at], load(simd, &job[at].work_before));
            let held = earlier.slide::<7>(onward) & load(simd, &job.follows_blocking);
            let mut span = (onward + load(simd, &job.work)).max(held) + before;
            span = span.max(span.slide::<1>(zero));
            span = span.max(span.slide::<2>(zero));
            span = span.max(span.slide::<4>(zero)).max(carry);
            emit(at, span - before);
            (onward, carry) = (earlier, T::Row::<S>::splat(simd, span[0]));
        }
    }

    /// [`Self::advance`] into `result`.
    #[inline(always)]
    pub fn advance_into<S: Simd>(
        &self,
        simd: S,
        from: (&[Block<T>], &[Block<T>]),
        job: usize,
        result: &mut [Block<T>],
    ) {
        self.advance(
            simd,
            from,
            job,
            #[inline(always)]
            |at, block| result[at] = block.to_array(),
        );
    }

    /// [`Self::retreat`] into `result`.
    #[inline(always)]
    pub fn retreat_into<S: Simd>(
        &self,
        simd: S,
        from: (&[Block<T>], &[Block<T>]),
        job: usize,
        result: &mut [Block<T>],
    ) {
        self.retreat(
            simd,
            from,
            job,
            #[inline(always)]
            |at, block| result[at] = block.to_array(),
        );
    }

    /// Extends `heads`, whose row `p` is the front after `p` jobs, from its first `valid + 1` rows to all of `order`.
    #[inline(always)]
    pub fn fill_heads<S: Simd>(&self, simd: S, width: usize, heads: &mut [Block<T>], order: &[usize], valid: usize) {
        for position in valid..order.len() {
            let (front, result) = heads[position * width..].split_at_mut(width);
            let setups = self.setups(before(order, position), Some(order[position]));
            self.advance_into(simd, (front, setups), order[position], result);
        }
    }
}

/// The job before `position`.
#[inline(always)]
pub fn before(order: &[usize], position: usize) -> Option<usize> {
    position.checked_sub(1).map(|previous| order[previous])
}

#[inline(always)]
pub fn load<T: Lane, S: Simd>(simd: S, block: &Block<T>) -> T::Row<S> {
    T::Row::<S>::load_array_ref(simd, block)
}

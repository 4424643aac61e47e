//! What is remembered of the search so far, in a fixed amount of memory.

use super::record::Record;
use super::scene::Sample;

const MAX_CHECKPOINTS: usize = 1024;
const MAX_BYTES: usize = 32_000_000;
const MAX_SAMPLES: usize = 400;

/// Copies of the search at even distances. When there are too many, every other one goes.
pub(super) struct Checkpoints {
    records: Vec<Record>,
    bytes: usize,
    /// In units of work.
    spacing: u64,
}

impl Checkpoints {
    pub fn new(start: Record) -> Self {
        Self { bytes: start.bytes(), records: vec![start], spacing: 200_000 }
    }

    pub fn spacing(&self) -> u64 {
        self.spacing
    }

    pub fn add(&mut self, record: &Record) {
        self.records.push(record.clone());
        self.bytes += record.bytes();
        if self.records.len() > MAX_CHECKPOINTS || self.bytes > MAX_BYTES {
            drop_every_other(&mut self.records);
            self.bytes = self.records.iter().map(Record::bytes).sum();
            self.spacing = self.spacing.saturating_mul(2);
        }
    }

    pub fn last_before(&self, step: u64) -> &Record {
        &self.records[self.records.partition_point(|record| record.first_step <= step) - 1]
    }
}

/// The changes of the best value and the lower bound.
#[derive(Default)]
pub(super) struct History(Vec<Sample>);

impl History {
    pub fn note(&mut self, sample: Sample) {
        if self.0.last().is_none_or(|last| (last.best, last.lower_bound) != (sample.best, sample.lower_bound)) {
            if self.0.len() == MAX_SAMPLES {
                drop_every_other(&mut self.0);
            }
            self.0.push(sample);
        }
    }

    pub fn up_to(&self, now: Sample) -> Vec<Sample> {
        self.0.iter().copied().take_while(|sample| sample.step < now.step).chain([now]).collect()
    }
}

pub(super) fn sample(record: &Record, step: u64) -> Sample {
    Sample::new(step, record.walk.nodes - record.unrevealed(step), record.walk.best_value, record.lower_bound(step))
}

/// The first stays.
fn drop_every_other<T>(items: &mut Vec<T>) {
    let mut keep = false;
    items.retain(|_| {
        keep = !keep;
        keep
    });
}

//! The shop floor in pixels: the input, the machines with their buffers, and the output, from left to right.

use super::gantt::Rect;
use crate::explain::line_run::{Place, Still};
use crate::model::{Buffer, Instance};
use crate::sorting::Arrange;

const NARROWEST: f64 = 56.0;
const WIDEST: f64 = 170.0;
/// How many jobs are drawn in the input, a buffer or the output.
pub const PILE: usize = 3;
const JOB_HEIGHT: f64 = 24.0;
const BAY_TOP: f64 = 22.0;
const BAY_HEIGHT: f64 = PILE as f64 * (JOB_HEIGHT + 2.0) + 6.0;
pub const HEIGHT: f64 = BAY_TOP + BAY_HEIGHT + 36.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Floor {
    /// More than was asked for if the line is too long to fit.
    pub width: f64,
    pitch: f64,
    /// The column of each station. A buffer has the one before its machine's.
    columns: Vec<usize>,
}

/// A job on the floor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token {
    pub job: usize,
    pub rect: Rect,
    pub is_carried: bool,
}

impl Floor {
    pub fn new(instance: &Instance, width: f64) -> Self {
        let mut columns = vec![0, 1];
        for gap in 0..instance.machine_count() {
            let has_buffer = instance.buffers.get(gap).is_some_and(|&buffer| buffer != Buffer::NONE);
            columns.push(columns[gap + 1] + 1 + usize::from(has_buffer));
        }
        let count = (columns[columns.len() - 1] + 1) as f64;
        let pitch = (width / count).clamp(NARROWEST, WIDEST);
        Self { width: pitch * count, pitch, columns }
    }

    /// Station 0 is the input.
    pub fn station(&self, station: usize) -> Rect {
        self.bay(self.columns[station] as f64)
    }

    pub fn buffer_before(&self, machine: usize) -> Option<Rect> {
        let column = self.columns[machine + 1] - 1;
        (column > self.columns[machine]).then(|| self.bay(column as f64))
    }

    fn bay(&self, column: f64) -> Rect {
        let gap = (self.pitch * 0.16).round();
        Rect { x: column * self.pitch + gap / 2.0, y: BAY_TOP, width: self.pitch - gap, height: BAY_HEIGHT }
    }

    /// The jobs in sight, by rising number. A pile shows those that leave it next; the output shows the latest.
    pub fn tokens(&self, still: &Still) -> Vec<Token> {
        let done = still.jobs.iter().filter(|job| job.1 == Place::Output).count();
        let mut piled = vec![0; self.columns.len()];
        let mut pile = |station: usize| {
            piled[station] += 1;
            piled[station] - 1
        };
        let mut tokens = Vec::new();
        for &(job, place) in &still.jobs {
            let output = self.columns.len() - 1;
            let (column, slot) = match place {
                Place::Input => (0.0, pile(0)),
                Place::On(machine) => (self.columns[machine + 1] as f64, 1),
                Place::Before(machine) => ((self.columns[machine + 1] - 1) as f64, pile(machine + 1)),
                Place::Carried(from, to, share) => {
                    (self.columns[from] as f64 * (1.0 - share) + self.columns[to] as f64 * share, 0)
                }
                Place::Output => (self.columns[output] as f64, done - 1 - pile(output)),
            };
            let (bay, y) = (self.bay(column), BAY_TOP + 4.0 + slot as f64 * (JOB_HEIGHT + 2.0));
            let rect = Rect { x: bay.x + 4.0, y, width: bay.width - 8.0, height: JOB_HEIGHT };
            tokens.extend((slot < PILE).then_some(Token {
                job,
                rect,
                is_carried: matches!(place, Place::Carried(..)),
            }));
        }
        tokens.arrange_by_key(|token| token.job);
        tokens
    }
}

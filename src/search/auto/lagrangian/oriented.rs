//! The free jobs of a line, numbered from 0 and read from either end. Times are in grains.

use crate::model::Ticks;
use crate::schedule::Line;
use crate::search::auto::beam::Direction;
use crate::search::auto::section::Section;
use crate::task::Meter;

pub struct Oriented {
    pub direction: Direction,
    pub jobs: usize,
    /// Per stage, whether the stage before blocks.
    pub held: Vec<bool>,
    /// `[job][stage]`
    work: Vec<i64>,
    /// `[row][job][stage]`. Row 0 is for a job that comes first.
    setups: Vec<i64>,
    pub depends_on_sequence: bool,
    pub has_setups: bool,
    /// The front before the first job and, `[job][stage]`, what is still to come if that job is the last.
    pub start: Vec<i64>,
    end: Vec<i64>,
    pub grain: Ticks,
    /// What every completion time is later than the times here say.
    pub delay: Ticks,
}

impl Oriented {
    /// An upper estimate, with the copy in short integers.
    pub fn bytes(line: &Line, jobs: usize) -> u64 {
        let rows = if line.setups_depend_on_sequence() { jobs + 1 } else { 2 };
        10 * (rows as u64 + 2) * (jobs as u64 + 16) * line.stages().len() as u64
    }

    /// The section must reach the end of the order.
    pub async fn new(meter: &Meter, line: &Line, section: &Section, direction: Direction) -> Self {
        let (jobs, grain, forward) = (&section.jobs, line.grain(), direction == Direction::Forward);
        let (machines, held) = direction.stages(line);
        let by_stage = |times: &[Ticks]| -> Vec<i64> {
            machines.iter().map(|machine| machine.map_or(0, |machine| times[machine] / grain)).collect()
        };
        let least = section.head.iter().copied().min().unwrap_or(0);
        let mut head: Vec<i64> = section.head.iter().map(|time| (time - least) / grain).collect();
        let first_setups: Vec<i64> =
            jobs.iter().flat_map(|&job| by_stage(line.setups(section.previous, job))).collect();
        let (start, mut setups, end) = match forward {
            true => (head, first_setups.clone(), vec![0; first_setups.len()]),
            false => {
                head.reverse();
                let end = first_setups.iter().zip(head.iter().cycle()).map(|(setup, free)| setup + free).collect();
                (vec![0; held.len()], vec![0; first_setups.len()], end)
            }
        };
        // Backwards, even a job's own setup depends on which job was taken before.
        let depends_on_sequence = if forward { line.setups_depend_on_sequence() } else { line.has_setups() };
        for &from in &jobs[..if depends_on_sequence { jobs.len() } else { 1 }] {
            let between = |to| if forward { line.setups(Some(from), to) } else { line.setups(Some(to), from) };
            setups.extend(jobs.iter().flat_map(|&to| by_stage(between(to))));
            meter.spend((jobs.len() * (20 + 8 * held.len())) as u64).await;
        }
        Self {
            direction,
            jobs: jobs.len(),
            work: jobs.iter().flat_map(|&job| by_stage(line.work(job))).collect(),
            has_setups: line.has_setups(),
            delay: least + line.delivery(),
            held,
            setups,
            depends_on_sequence,
            start,
            end,
            grain,
        }
    }

    #[inline(always)]
    pub fn stages(&self) -> usize {
        self.held.len()
    }

    #[inline(always)]
    pub fn work(&self, job: usize) -> &[i64] {
        &self.work[job * self.stages()..][..self.stages()]
    }

    pub fn end(&self, job: usize) -> &[i64] {
        &self.end[job * self.stages()..][..self.stages()]
    }

    pub fn rows(&self) -> usize {
        if self.depends_on_sequence { self.jobs + 1 } else { 2 }
    }

    #[inline(always)]
    pub fn row(&self, previous: Option<usize>) -> usize {
        previous.map_or(0, |previous| if self.depends_on_sequence { previous + 1 } else { 1 })
    }

    #[inline(always)]
    pub fn setups(&self, row: usize, job: usize) -> &[i64] {
        &self.setups[(row * self.jobs + job) * self.stages()..][..self.stages()]
    }

    /// `Line::advance` in this direction.
    #[inline(always)]
    pub fn advance(&self, front: &mut [i64], previous: Option<usize>, job: usize) {
        let (work, setups) = (self.work(job), self.setups(self.row(previous), job));
        let (front, held) = (&mut front[..work.len()], &self.held[..work.len()]);
        let mut end = front[0] + setups[0] + work[0];
        for stage in 1..work.len() {
            let start = end.max(front[stage] + setups[stage]);
            front[stage - 1] = if held[stage] { start } else { end };
            end = start + work[stage];
        }
        front[work.len() - 1] = end;
    }
}

//! Why the makespan is as long as it is: a chain of activities with no gap, from time 0 to the last completion.

use std::cmp::Reverse;

use super::Cell;
use super::words::{Words, listed};
use crate::model::{Instance, Ticks};
use crate::schedule::Timeline;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Work,
    Setup,
    /// The robot brings the job.
    Carry,
    /// The robot goes to fetch the job. In the relaxed cell it first takes the previous job on.
    Fetch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub activity: Activity,
    pub position: usize,
    /// The machine. For the robot, the station where the job is lifted, which is also the machine that it goes to.
    pub place: usize,
    pub start: Ticks,
    pub end: Ticks,
}

/// How much of the path is of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    pub work: Ticks,
    pub setup: Ticks,
    pub travel: Ticks,
}

impl Share {
    pub fn total(self) -> Ticks {
        self.work + self.setup + self.travel
    }

    fn add(&mut self, link: &Link) {
        *match link.activity {
            Activity::Work => &mut self.work,
            Activity::Setup => &mut self.setup,
            Activity::Carry | Activity::Fetch => &mut self.travel,
        } += link.end - link.start;
    }
}

/// One of the longest paths. Where two tie, it follows the work.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CriticalPath {
    /// In order of time. Each starts where the one before ends, and none is empty.
    pub links: Vec<Link>,
    pub whole: Share,
    /// Travel belongs to no machine.
    pub by_machine: Vec<Share>,
    pub by_position: Vec<Share>,
}

impl CriticalPath {
    pub fn new(instance: &Instance, timeline: &Timeline) -> Self {
        let mut tracer = Tracer { instance, timeline, now: timeline.makespan(), links: Vec::new() };
        match timeline.moves.is_empty() {
            true => tracer.follow_line(),
            false => tracer.follow_robot(),
        }
        Self::of_links(instance, tracer.links.into_iter().rev().collect())
    }

    /// Adds up any part of a path.
    pub fn of_links(instance: &Instance, links: Vec<Link>) -> Self {
        let mut path = Self {
            links,
            whole: Share::default(),
            by_machine: vec![Share::default(); instance.machine_count()],
            by_position: vec![Share::default(); instance.job_count()],
        };
        for link in &path.links {
            path.whole.add(link);
            path.by_position[link.position].add(link);
            if matches!(link.activity, Activity::Work | Activity::Setup) {
                path.by_machine[link.place].add(link);
            }
        }
        path
    }

    /// The answer to "why is the makespan this long?".
    pub fn summary(&self, instance: &Instance, timeline: &Timeline) -> String {
        let (words, Share { work, setup, travel }) = (Words(instance), self.whole);
        if self.links.is_empty() {
            return "Nothing takes any time, so the makespan is 0.".to_owned();
        }
        let parts: Vec<String> = [(work, "work"), (setup, "setup"), (travel, "robot travel")]
            .iter()
            .filter(|(time, _)| *time > 0)
            .map(|(time, kind)| format!("{} of {kind}", words.span(*time)))
            .collect();
        let part = |name: &str, share: Share| format!("{name} ({})", words.span(share.total()));
        let machine = largest(&self.by_machine, 1).pop().map(|(machine, share)| part(words.machine(machine), share));
        let job = largest(&self.by_position, 1).pop().map(|(at, share)| part(words.job(timeline.order[at]), share));
        format!(
            "The makespan is {} because of a chain with no gaps: {}. The largest part falls to {}. In this order, speeding \
             up anything off the chain gains nothing{}.",
            words.span(self.whole.total()),
            listed(&parts),
            machine.into_iter().chain(job).collect::<Vec<_>>().join(" among machines, and among jobs to "),
            if timeline.moves.is_empty() { "" } else { " unless the robot changes its moves" },
        )
    }
}

/// The indices of the `count` largest shares that are not empty, largest first.
pub fn largest(shares: &[Share], count: usize) -> Vec<(usize, Share)> {
    let mut ranked: Vec<_> = shares.iter().copied().enumerate().filter(|(_, share)| share.total() > 0).collect();
    ranked.sort_by_key(|(_, share)| Reverse(share.total()));
    ranked.truncate(count);
    ranked
}

/// Walks back in time, asking at each moment what ended then and had to be waited for.
struct Tracer<'a> {
    instance: &'a Instance,
    timeline: &'a Timeline,
    now: Ticks,
    links: Vec<Link>,
}

impl Tracer<'_> {
    fn back_to(&mut self, start: Ticks, activity: Activity, position: usize, place: usize) {
        if start < self.now {
            self.links.push(Link { activity, position, place, start, end: self.now });
            self.now = start;
        }
    }

    fn follow_line(&mut self) {
        let operations = &self.timeline.operations;
        let Some(position) = operations.len().checked_sub(1) else { return };
        let mut cell = Cell { position, machine: self.instance.machine_count() - 1 };
        self.back_to(operations[position][cell.machine].departure, Activity::Carry, position, cell.machine + 1);
        // `now` is when the job of `cell` leaves.
        while self.now > 0 {
            let Cell { position, machine } = cell;
            let operation = &operations[position][machine];
            let started = if operation.end == self.now {
                self.back_to(operation.start, Activity::Work, position, machine);
                cell
            } else {
                Cell { position: position - self.instance.places_after(machine).unwrap_or(0), machine: machine + 1 }
            };
            cell = self.follow_start(started);
        }
    }

    /// Goes back from the start of a job, or from its being lifted for that start, to the departure that it waited for.
    fn follow_start(&mut self, Cell { position, mut machine }: Cell) -> Cell {
        let row = &self.timeline.operations[position];
        loop {
            let operation = &row[machine];
            let lifted = operation.start - self.instance.travel_time(machine, machine + 1);
            if machine > 0 && row[machine - 1].end == lifted {
                self.back_to(lifted, Activity::Carry, position, machine);
                machine -= 1;
                self.back_to(row[machine].start, Activity::Work, position, machine);
                continue;
            }
            if operation.setup_end == operation.start {
                self.back_to(operation.setup_start, Activity::Setup, position, machine);
            } else {
                self.back_to(lifted, Activity::Carry, position, machine);
                self.back_to(operation.setup_start, Activity::Fetch, position, machine);
            }
            return Cell { position: position.saturating_sub(1), machine };
        }
    }

    /// Each cause lies in an earlier move, so one pass over the moves, last first, meets them all.
    fn follow_robot(&mut self) {
        // The move that is looked for, if it is not simply the next, and whether its lift and not its drop is meant.
        let (mut wanted, mut from_lift) = (None, false);
        for step in self.timeline.moves.iter().rev() {
            let (position, station, row) = (step.position, step.station, &self.timeline.operations[step.position]);
            if self.now == 0 || wanted.is_some_and(|wanted| wanted != (position, station)) {
                continue;
            }
            if !from_lift {
                self.back_to(step.lift, Activity::Carry, position, station);
            }
            (wanted, from_lift) = if station > 0 && row[station - 1].end == step.lift {
                self.back_to(row[station - 1].start, Activity::Work, position, station - 1);
                (Some((position, station - 1)), false)
            } else if step.arrive == step.lift {
                self.back_to(step.leave, Activity::Fetch, position, station);
                (None, false)
            } else {
                self.back_to(row[station].setup_start, Activity::Setup, position, station);
                (Some((position.saturating_sub(1), station + 1)), true)
            };
        }
    }
}

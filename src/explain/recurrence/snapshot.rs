//! Where the robot and the jobs are, part of the way through a move.

use super::Lesson;
use crate::model::Ticks;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RobotState {
    Empty,
    Waiting,
    /// With the job at this position.
    Loaded(usize),
    /// Between two moves.
    Free,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub time: Ticks,
    /// In stations: 1.5 is halfway from station 1 to station 2.
    pub robot: f64,
    pub state: RobotState,
    /// Per station, how many jobs have been set down there and how many lifted. The positions between are on it.
    pub arrived: Vec<usize>,
    pub lifted: Vec<usize>,
}

impl Lesson {
    /// The cell of a single robot once `moves` moves are made: 2.5 is halfway through the third. Its empty trip, wait
    /// and carry get equal shares, or a long wait would make the carry too quick to see.
    pub fn snapshot(&self, moves: f64) -> Snapshot {
        let stations = self.instance.machine_count() + 2;
        let mut snapshot = Snapshot {
            time: 0,
            robot: 0.0,
            state: RobotState::Free,
            arrived: vec![0; stations],
            lifted: vec![0; stations],
        };
        snapshot.arrived[0] = self.timeline.order.len();
        for step in self.timeline.moves.iter().take(moves as usize) {
            snapshot.lifted[step.station] += 1;
            snapshot.arrived[step.station + 1] += 1;
            (snapshot.time, snapshot.robot) = (step.drop, step.station as f64 + 1.0);
        }
        let Some(step) = self.timeline.moves.get(moves as usize).filter(|_| moves.fract() > 0.0) else {
            return snapshot;
        };
        let (origin, station) = (step.origin as f64, step.station as f64);
        let phases = [
            (step.origin != step.station).then_some((RobotState::Empty, [step.leave, step.arrive], [origin, station])),
            (step.lift > step.arrive).then_some((RobotState::Waiting, [step.arrive, step.lift], [station, station])),
            Some((RobotState::Loaded(step.position), [step.lift, step.drop], [station, station + 1.0])),
        ];
        let phases: Vec<_> = phases.into_iter().flatten().collect();
        let progress = moves.fract() * phases.len() as f64;
        let (state, [start, end], [from, to]) = phases[(progress as usize).min(phases.len() - 1)];
        snapshot.state = state;
        snapshot.time = start + (progress.fract() * (end - start) as f64) as Ticks;
        snapshot.robot = from + progress.fract() * (to - from);
        snapshot.lifted[step.station] += usize::from(matches!(state, RobotState::Loaded(_)));
        snapshot
    }
}

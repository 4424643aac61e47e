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
    /// The cell of a single robot once `moves` moves are made: 2.5 is halfway through the time of the third.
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
        let elapsed = moves.fract() * (step.drop - step.leave) as f64;
        let share = |from: Ticks, to: Ticks| match to - from {
            0 => moves.fract(),
            length => (elapsed - (from - step.leave) as f64) / length as f64,
        };
        let (origin, station) = (step.origin as f64, step.station as f64);
        snapshot.time = step.leave + elapsed as Ticks;
        (snapshot.state, snapshot.robot) = if snapshot.time < step.arrive {
            (RobotState::Empty, origin + (station - origin) * share(step.leave, step.arrive))
        } else if snapshot.time < step.lift {
            (RobotState::Waiting, station)
        } else {
            snapshot.lifted[step.station] += 1;
            (RobotState::Loaded(step.position), station + share(step.lift, step.drop))
        };
        snapshot
    }
}

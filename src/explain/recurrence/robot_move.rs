//! One move of a single robot: the empty trip, the wait and the carry.

use super::Lesson;
use crate::explain::{Cell, Choice, Explanation, Side, Source, Term};
use crate::model::Decimal;
use crate::schedule::RobotMove;

impl Lesson {
    pub(super) fn explain_move(&self, index: usize) -> Explanation {
        let (words, step) = (self.words(), self.timeline.moves[index]);
        let (job, from, to) =
            (self.name_at(step.position), words.station(step.station), words.station(step.station + 1));
        let source = step.station.checked_sub(1).map(|machine| Cell { position: step.position, machine });
        let target = Cell { position: step.position, machine: step.station };

        let free = Term::new("free", index.checked_sub(1).map_or(0, |before| self.timeline.moves[before].drop), None);
        let trip = self.travel_term("t[robot,k]", step.origin, step.station).filter(|_| step.origin != step.station);
        let mut sides = vec![Side::new(format!("The robot is at {from}"), [Some(free), trip])];
        sides.extend(source.map(|cell| {
            let start = Term::new("start[j,k]", self.operation(cell).start, Source::Start(cell));
            Side::new(format!("{job} is done on {from}"), [Some(start), Some(self.work_term(cell))])
        }));
        if step.station < self.instance.machine_count() {
            sides.extend(self.setup_side_for_robot(target));
        }
        let lift = Choice { question: format!("When can the robot lift {job}?"), sides };
        let carry = self.instance.travel_time(step.station, step.station + 1);
        let drop = format!("{} + {} = {}", Decimal(lift.value()), Decimal(carry), Decimal(lift.value() + carry));
        Explanation {
            title: format!("Move {}: {job} to {to}", index + 1),
            text: format!(
                "{} {} It lifts {job} at {} and sets it down at {to} at {}.",
                self.trip_sentence(&step),
                self.wait_sentence(&step, source),
                Decimal(step.lift),
                Decimal(step.drop),
            ),
            symbols: format!("D[j,k] = {}; drop = D[j,k] + t[k,k+1]", lift.symbols()),
            numbers: format!("D = {}; drop = {drop}", lift.numbers()),
            choices: vec![lift],
        }
    }

    fn trip_sentence(&self, step: &RobotMove) -> String {
        let (origin, station) = (self.words().station(step.origin), self.words().station(step.station));
        match step.origin == step.station {
            true => format!("At {} the robot stays at {station}.", Decimal(step.leave)),
            false => {
                format!("The robot travels empty from {origin} to {station} and arrives at {}.", Decimal(step.arrive))
            }
        }
    }

    fn wait_sentence(&self, step: &RobotMove, source: Option<Cell>) -> String {
        let (words, job) = (self.words(), self.name_at(step.position));
        let (wait, done) = (words.span(step.lift - step.arrive), source.map(|cell| self.operation(cell).end));
        match done {
            _ if step.lift > step.arrive && done != Some(step.lift) => {
                format!(
                    "It waits {wait}, so as not to reach {} before its setup ends.",
                    words.station(step.station + 1)
                )
            }
            Some(_) if step.lift > step.arrive => format!("It waits {wait} for {job} to be done."),
            Some(done) if done < step.lift => {
                format!(
                    "{job} was done at {} and has been blocked for {}.",
                    Decimal(done),
                    words.span(step.lift - done)
                )
            }
            Some(_) => format!("{job} is done at that very moment."),
            None => format!("{job} is next in the order."),
        }
    }
}

//! One cell of the recurrence. Its sums are built from the instance and from earlier cells, never from the cell itself.

use super::Lesson;
use crate::explain::words::counted;
use crate::explain::{Cell, Choice, Explanation, Side, Source, Term};
use crate::model::{Decimal, Setups};

impl Lesson {
    pub(super) fn explain_departure(&self, cell: Cell) -> Explanation {
        let (job, machine) = (self.name_at(cell.position), self.words().machine(cell.machine));
        let start = Choice { question: format!("When can {job} start on {machine}?"), sides: self.start_sides(cell) };
        let start_is_a_choice = start.sides.len() > 1;
        let mut done = Side::new(format!("{job} is done on {machine}"), []);
        match start_is_a_choice {
            true => done.terms.push(Term::new("start", start.value(), Source::Start(cell))),
            false => done.terms.clone_from(&start.sides[0].terms),
        }
        done.terms.push(self.work_term(cell));
        let sides = [done].into_iter().chain(self.room_sides(cell)).collect();
        let leave = Choice { question: format!("When can {job} leave {machine}?"), sides };

        let (mut symbols, mut numbers) = (format!("D[j,k] = {}", leave.symbols()), format!("D = {}", leave.numbers()));
        if start_is_a_choice {
            symbols = format!("start = {}; {symbols}", start.symbols());
            numbers = format!("start = {}; {numbers}", start.numbers());
        }
        Explanation {
            title: format!("{job} on {machine}"),
            text: format!("{} {}", self.start_sentence(cell), self.leave_sentence(cell)),
            choices: start_is_a_choice.then_some(start).into_iter().chain([leave]).collect(),
            symbols,
            numbers,
        }
    }

    pub(super) fn work_term(&self, cell: Cell) -> Term {
        let time = self.instance.jobs[self.timeline.order[cell.position]].processing[cell.machine];
        Term::new("P[j,k]", time, Source::Work(cell))
    }

    /// When the job before left the machine of `cell`, and the setup that follows. `ahead` if that is machine k + 1.
    pub(super) fn ready_terms(&self, cell: Cell, ahead: bool) -> [Option<Term>; 2] {
        let [left, set_up] = if ahead { ["D[i,k+1]", "S[i,j,k+1]"] } else { ["D[i,k]", "S[i,j,k]"] };
        let (order, before) = (&self.timeline.order, cell.position.checked_sub(1));
        let setup = self.instance.setups.time(cell.machine, before.map(|before| order[before]), order[cell.position]);
        [
            before.map(|position| self.departure_term(left, Cell { position, ..cell })),
            (self.instance.setups != Setups::None).then(|| Term::new(set_up, setup, Source::Setup(cell))),
        ]
    }

    pub(super) fn travel_term(&self, symbol: &'static str, from: usize, to: usize) -> Option<Term> {
        self.instance.travel.is_some().then(|| Term::new(symbol, self.instance.travel_time(from, to), None))
    }

    /// The machine of `cell` is set up just as the job arrives, if the job is lifted at this time.
    pub(super) fn setup_side_for_robot(&self, cell: Cell) -> Option<Side> {
        let ([left, setup], next) = (self.ready_terms(cell, true), self.words().machine(cell.machine));
        let carry = self.travel_term("t[k,k+1]", cell.machine, cell.machine + 1).filter(|carry| carry.value > 0);
        let terms = [left, setup, carry.map(|carry| Term { value: -carry.value, ..carry })];
        setup
            .is_some_and(|setup| setup.value > 0)
            .then(|| Side::new(format!("{next} will be set up on arrival"), terms))
    }

    fn departure_term(&self, symbol: &'static str, cell: Cell) -> Term {
        Term::new(symbol, self.operation(cell).departure, Source::Departure(cell))
    }

    fn ready_side(&self, cell: Cell, ahead: bool) -> Side {
        let state = if self.instance.setups == Setups::None { "free" } else { "free and set up" };
        Side::new(format!("{} is {state}", self.words().machine(cell.machine)), self.ready_terms(cell, ahead))
    }

    /// What the job's start waits for. Stations are one ahead of machines, so station `machine` is the one before.
    fn start_sides(&self, cell: Cell) -> Vec<Side> {
        let (job, carry) = (self.name_at(cell.position), self.travel_term("t[k−1,k]", cell.machine, cell.machine + 1));
        if let Some(machine) = cell.machine.checked_sub(1) {
            let left = self.departure_term("D[j,k−1]", Cell { machine, ..cell });
            let arrives = Side::new(format!("{job} has left {}", self.words().machine(machine)), [Some(left), carry]);
            let buffered = self.instance.places_after(machine) != Some(0);
            return [arrives].into_iter().chain(buffered.then(|| self.ready_side(cell, false))).collect();
        }
        let [left, setup] = self.ready_terms(cell, false);
        let round_trip = |symbol, from, to| left.and(self.travel_term(symbol, from, to));
        let terms = [left, round_trip("t[k,k+1]", 1, 2), round_trip("t[k+1,k−1]", 2, 0), carry];
        let brought = carry.map(|_| Side::new(format!("The robot has brought {job}"), terms));
        let ready = (brought.is_none() || setup.is_some()).then(|| self.ready_side(cell, false));
        brought.into_iter().chain(ready).collect()
    }

    /// What a finished job waits for.
    fn room_sides(&self, cell: Cell) -> Vec<Side> {
        let next = Cell { machine: cell.machine + 1, ..cell };
        match self.instance.places_after(cell.machine) {
            Some(0) if self.instance.travel.is_some() => {
                let ([left, _], station) = (self.ready_terms(next, true), next.machine + 1);
                let back = left.map(|_| {
                    let on = self.travel_term("t[k+1,k+2]", station, station + 1);
                    let back = self.travel_term("t[k+2,k]", station + 1, station - 1);
                    let meaning = format!("The robot is back from moving {} on", self.name_at(cell.position - 1));
                    Side::new(meaning, [left, on, back])
                });
                back.into_iter().chain(self.setup_side_for_robot(next)).collect()
            }
            Some(0) => vec![self.ready_side(next, true)],
            Some(places) if places <= cell.position => {
                let leaving = Cell { position: cell.position - places, ..next };
                let start = Term::new("start[j−b,k+1]", self.operation(leaving).start, Source::Start(leaving));
                vec![Side::new(format!("{} has left the buffer", self.name_at(leaving.position)), [Some(start)])]
            }
            _ => Vec::new(),
        }
    }

    fn start_sentence(&self, cell: Cell) -> String {
        let (words, operation) = (self.words(), self.operation(cell));
        let (job, machine) = (self.name_at(cell.position), words.machine(cell.machine));
        let waited = match cell.machine.checked_sub(1).filter(|_| self.instance.travel.is_none()) {
            Some(machine) => operation.start - self.operation(Cell { machine, ..cell }).departure,
            None => 0,
        };
        let setup = operation.setup_end - operation.setup_start;
        let lead = match cell.position.checked_sub(1).map(|before| self.name_at(before)) {
            _ if waited > 0 => {
                format!("After {} in the buffer, waiting for {machine} to be ready, ", words.span(waited))
            }
            _ if cell.machine > 0 => String::new(),
            _ if self.instance.travel.is_some() && operation.setup_end < operation.start => {
                "Once the robot has brought it from the input, ".to_owned()
            }
            Some(previous) if setup > 0 => {
                format!("Once {previous} has left, and after a setup of {}, ", words.span(setup))
            }
            Some(previous) => format!("Once {previous} has left, "),
            None if setup > 0 => format!("After a first setup of {}, ", words.span(setup)),
            None => String::new(),
        };
        let (start, end, work) = (Decimal(operation.start), Decimal(operation.end), operation.end - operation.start);
        format!("{lead}{job} starts on {machine} at {start}, takes {} and is done at {end}.", words.span(work))
    }

    fn leave_sentence(&self, cell: Cell) -> String {
        let (words, operation) = (self.words(), self.operation(cell));
        let departure = Decimal(operation.departure);
        let Some(next) = self.timeline.operations[cell.position].get(cell.machine + 1) else {
            let complete = Decimal(self.timeline.completions[cell.position]);
            return match self.instance.travel {
                Some(_) => format!("It is lifted at once, at {departure}, and reaches the output at {complete}."),
                None => format!("Nothing can block the last machine, so it leaves at {departure}, complete."),
            };
        };
        let (next_name, places) = (words.machine(cell.machine + 1), self.instance.places_after(cell.machine));
        if operation.departure == operation.end {
            let idle = next.start - next.setup_end;
            return match places {
                Some(0) if self.instance.travel.is_some() => {
                    format!("Nothing holds it up: it is lifted at {departure}.")
                }
                Some(0) if idle > 0 => {
                    format!("It leaves at {departure}: {next_name} has waited {} for it.", words.span(idle))
                }
                Some(0) => format!("{next_name} is ready at that very moment, so it leaves at {departure}."),
                _ => format!("The buffer before {next_name} has room, so it leaves at {departure}."),
            };
        }
        let previous = self.name_at(cell.position.saturating_sub(1));
        let cause = match places {
            Some(places @ 1..) => format!("The buffer before {next_name}, with {}, is full", counted(places, "place")),
            _ if next.setup_end < next.start => format!("The robot must first move {previous} on and come back"),
            _ if next.setup_end == next.setup_start => format!("{next_name} still holds {previous}"),
            _ if next.setup_start > operation.end => {
                format!("{next_name} still holds {previous} and then needs a setup")
            }
            _ => format!("{next_name} is still being set up"),
        };
        let (job, machine) = (self.name_at(cell.position), words.machine(cell.machine));
        let blocked = words.span(operation.departure - operation.end);
        format!("{cause}, so {job} is blocked on {machine} for {blocked} and leaves at {departure}.")
    }
}

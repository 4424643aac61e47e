//! Checks a timeline against the rules of the shop. It knows no recurrence, and shares no code with the solver.

use super::{Operation, Timeline};
use crate::model::{Buffer, Instance, Objective, Period, TICKS_PER_UNIT, Ticks};
use crate::sorting::Arrange;

type Verdict = Result<(), String>;

macro_rules! rule {
    ($holds:expr, $($broken:tt)*) => {
        if !$holds {
            return Err(format!($($broken)*));
        }
    };
}

/// Names the first rule that a complete schedule breaks.
pub fn check(instance: &Instance, timeline: &Timeline) -> Verdict {
    let (jobs, machines) = (instance.job_count(), instance.machine_count());
    let mut sorted = timeline.order.clone();
    sorted.sort_unstable();
    rule!(sorted.into_iter().eq(0..jobs), "the order does not list every job once");
    rule!(timeline.operations.len() == jobs && timeline.completions.len() == jobs, "a job has no operations");
    rule!(timeline.operations.iter().all(|row| row.len() == machines), "a job skips a machine");
    check_precedences(instance, timeline)?;
    for machine in 0..machines {
        check_machine(instance, timeline, machine)?;
        check_way_in(instance, timeline, machine)?;
    }
    match instance.has_single_robot() {
        true => check_single_robot(instance, timeline)?,
        false => check_relaxed_robot(instance, timeline)?,
    }
    check_value(instance, timeline)
}

fn on_machine(timeline: &Timeline, machine: usize) -> impl Iterator<Item = (usize, &Operation)> {
    timeline.order.iter().copied().zip(timeline.operations.iter().map(move |row| &row[machine]))
}

fn check_precedences(instance: &Instance, timeline: &Timeline) -> Verdict {
    let mut is_placed = vec![false; timeline.order.len()];
    for &job in &timeline.order {
        rule!(instance.jobs[job].after.iter().all(|&other| is_placed[other]), "job {} precedes its turn", job + 1);
        is_placed[job] = true;
    }
    Ok(())
}

fn check_machine(instance: &Instance, timeline: &Timeline, machine: usize) -> Verdict {
    let (rules, calendar) = (&instance.machines[machine], instance.calendar(machine));
    let open_time = |from, to| (from <= to).then(|| calendar.open_time(Period { from, to }));
    let (mut previous, mut free) = (None, 0);
    for (position, (job, operation)) in on_machine(timeline, machine).enumerate() {
        let Operation { setup_start, setup_end, entry, start, end, departure, .. } = *operation;
        let place = || format!("job {} on machine {}", job + 1, machine + 1);
        let (setup, data) = (instance.setups.time(machine, previous, job), &instance.jobs[job]);
        let (work, now) = (data.processing[machine], instance.now.filter(|_| position >= timeline.frozen));
        rule!(setup_start >= free, "{}: the setup starts while the machine is occupied", place());
        rule!(setup_start >= data.not_before.max(now.unwrap_or(0)), "{}: the setup starts too early", place());
        rule!(open_time(setup_start, setup_end) == Some(setup), "{}: the setup has the wrong length", place());
        rule!(entry == if rules.setup_needs_job { setup_start } else { start }, "{}: it enters out of turn", place());
        rule!(entry >= data.release, "{}: it enters before its release", place());
        rule!(calendar.is_open_at(entry) && calendar.is_open_at(start), "{}: the machine is closed", place());
        rule!(start >= setup_end, "{}: work starts before the setup ends", place());
        rule!(open_time(start, end) == Some(work), "{}: the work has the wrong length", place());
        rule!(end - start == work || (rules.pauses && rules.max_wait.is_none()), "{}: the work pauses", place());
        rule!(departure >= end, "{}: it leaves unfinished", place());
        (previous, free) = (Some(job), departure);
    }
    Ok(())
}

/// A job that has left the machine before and has not entered this one is being carried, or takes a buffer place.
fn check_way_in(instance: &Instance, timeline: &Timeline, machine: usize) -> Verdict {
    let carry = instance.travel_time(machine, machine + 1);
    let mut changes: Vec<(Ticks, i64)> = Vec::new();
    for row in &timeline.operations {
        let arrival = carry + machine.checked_sub(1).map_or(0, |before| row[before].departure);
        rule!(row[machine].entry >= arrival, "a job enters machine {} before it arrives", machine + 1);
        if let Some(longest) = machine.checked_sub(1).and_then(|before| instance.machines[before].max_wait) {
            let wait = row[machine].entry - row[machine - 1].end;
            rule!(wait <= longest, "a job waits too long for machine {}", machine + 1);
        }
        changes.extend([(arrival, 1), (row[machine].entry, -1)]);
    }
    if let Some(Buffer::Places(places)) = machine.checked_sub(1).map(|gap| instance.buffers[gap]) {
        changes.arrange_by(Ord::cmp);
        let mut waiting = 0;
        for (_, change) in changes {
            waiting += change;
            rule!(waiting <= i64::from(places), "more than {places} jobs wait before machine {}", machine + 1);
        }
    }
    Ok(())
}

/// Carlier et al., eq. 1: between two jobs on a machine, the robot takes one on and fetches the other.
fn check_relaxed_robot(instance: &Instance, timeline: &Timeline) -> Verdict {
    for station in 1..=instance.machine_count() {
        let legs = [(station, station + 1), (station + 1, station - 1), (station - 1, station)];
        let delay: Ticks = legs.iter().map(|&(from, to)| instance.travel_time(from, to)).sum();
        for pair in timeline.operations.windows(2) {
            let gap = pair[1][station - 1].entry - pair[0][station - 1].departure;
            rule!(gap >= delay, "the robot has no time to swap two jobs on machine {station}");
        }
    }
    Ok(())
}

fn check_single_robot(instance: &Instance, timeline: &Timeline) -> Verdict {
    let output = instance.machine_count() + 1;
    let mut station_of = vec![0; timeline.order.len()];
    let mut occupied = vec![false; output + 1];
    let (mut place, mut free) = (0, 0);
    for (index, step) in timeline.moves.iter().enumerate() {
        let (number, from, to) = (index + 1, step.station, step.station + 1);
        rule!(station_of.get(step.position) == Some(&from) && to <= output, "move {number}: the job is not there");
        rule!(step.origin == place && step.leave >= free, "move {number}: the robot is elsewhere");
        let empty_trip = if place == from { 0 } else { instance.travel_time(place, from) };
        rule!(step.arrive - step.leave == empty_trip, "move {number}: the empty trip has the wrong length");
        rule!(step.lift >= step.arrive, "move {number}: the job is lifted before the robot arrives");
        rule!(step.drop - step.lift == instance.travel_time(from, to), "move {number}: the carry has the wrong length");
        rule!(to == output || !occupied[to], "move {number}: the next station is occupied");
        let row = &timeline.operations[step.position];
        rule!(from == 0 || row[from - 1].departure == step.lift, "move {number}: the job leaves at another time");
        let arrival = row.get(from).map_or(timeline.completions[step.position], |operation| operation.start);
        rule!(arrival == step.drop, "move {number}: the job arrives at another time");
        (occupied[from], occupied[to]) = (false, true);
        station_of[step.position] = to;
        (place, free) = (to, step.drop);
    }
    rule!(station_of.iter().all(|&station| station == output), "a job never reaches the output");
    Ok(())
}

fn check_value(instance: &Instance, timeline: &Timeline) -> Verdict {
    let last = instance.machine_count() - 1;
    let delivery = instance.travel_time(last + 1, last + 2);
    let completions: Vec<Ticks> =
        on_machine(timeline, last).map(|(_, operation)| operation.departure + delivery).collect();
    rule!(completions == timeline.completions, "a completion time is not the time of delivery");
    let (value, then) = (value_of(instance, timeline, instance.objective), timeline.then);
    rule!(value == timeline.value, "the value is {} ticks, but the completion times give {value}", timeline.value);
    rule!(then == instance.then.map(|then| value_of(instance, timeline, then)), "the second value is wrong");
    Ok(())
}

fn value_of(instance: &Instance, timeline: &Timeline, objective: Objective) -> Ticks {
    let jobs = timeline.order.iter().map(|&job| &instance.jobs[job]).zip(timeline.completions.iter().copied());
    let late =
        jobs.clone().filter_map(|(job, end)| Some((Ticks::from(job.weight), end - job.due.filter(|&due| due < end)?)));
    let setups = |machine: usize| {
        let setup =
            |(_, operation): (usize, &Operation)| Period { from: operation.setup_start, to: operation.setup_end };
        on_machine(timeline, machine).map(|entry| instance.calendar(machine).open_time(setup(entry))).sum::<Ticks>()
    };
    match objective {
        Objective::Makespan => jobs.map(|(_, end)| end).max().unwrap_or(0),
        Objective::Flowtime => jobs.map(|(job, end)| Ticks::from(job.weight) * end).sum(),
        Objective::Tardiness => late.map(|(weight, late)| weight * late).sum(),
        Objective::LateJobs => late.map(|(weight, _)| weight * TICKS_PER_UNIT).sum(),
        Objective::MaxTardiness => late.map(|(_, late)| late).max().unwrap_or(0),
        Objective::SetupTime => (0..instance.machine_count()).map(setups).sum(),
    }
}

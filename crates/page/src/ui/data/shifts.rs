//! The card for the weekly opening hours of the line and of each machine.

use yew::prelude::*;

use super::guard::{Guard, use_guard};
use super::options;
use crate::formats::spoken::WEEKDAYS;
use crate::model::{Draft, MINUTES_PER_DAY, Result, Shift, Shifts};
use crate::ui::state::StoreProps;
use crate::ui::widgets::{Icon, Select, TextField, icon, icon_button};

const KINDS: [(&str, &str); 3] = [("always", "Around the clock"), ("weekly", "In shifts"), ("line", "As the line")];
const USUAL: Shift = Shift { days: [true, true, true, true, true, false, false], from: 6 * 60, to: 14 * 60 };

/// A machine, or the whole line.
type Owner = Option<usize>;

#[component]
pub fn ShiftsCard(StoreProps { store }: &StoreProps) -> Html {
    let (draft, guard, chosen) = (&store.plan.instance, use_guard(store), use_state(|| None::<usize>));
    let owner: Owner = chosen.filter(|&machine| machine < draft.machine_count());
    let name = |machine: usize| {
        let own = if draft.machines[machine].shifts.is_some() { " (own hours)" } else { "" };
        (machine.to_string(), format!("{}{own}", draft.machines[machine].name))
    };
    let owners: Vec<_> = options(&[("", "The line")]).into_iter().chain((0..draft.machine_count()).map(name)).collect();
    let (kind, shifts) = match owner.map_or(Some(&draft.shifts), |machine| draft.machines[machine].shifts.as_ref()) {
        None => ("line", &[][..]),
        Some(Shifts::Always) => ("always", &[][..]),
        Some(Shifts::Weekly(shifts)) => ("weekly", &shifts[..]),
    };
    let set_kind = guard.on(move |draft, kind: &String| {
        let shifts = match (kind.as_str(), &draft.shifts) {
            ("always", _) => Some(Shifts::Always),
            ("weekly", Shifts::Always) => Some(Shifts::Weekly(vec![USUAL])),
            ("weekly", weekly) => Some(weekly.clone()),
            _ => None,
        };
        match owner {
            Some(machine) => draft.machines[machine].shifts = shifts,
            None => draft.shifts = shifts.unwrap_or_default(),
        }
        Ok(())
    });
    let add = on_shifts(&guard, owner, |shifts, _: &MouseEvent| {
        let next = |last: &Shift| Shift { from: last.to, to: (last.to + 8 * 60) % MINUTES_PER_DAY, ..*last };
        shifts.extend(shifts.last().map(next));
        Ok(())
    });
    let with_own: Vec<&str> = draft.machines.iter().filter(|it| it.shifts.is_some()).map(|it| &*it.name).collect();
    html! {
        <section class="card data-shifts">
            <h2>{ "Opening hours" }</h2>
            <div class="fields">
                <Select label="Hours of" options={owners} value={owner.map(|at| at.to_string()).unwrap_or_default()}
                    on_change={move |value: String| chosen.set(value.parse().ok())} />
                <Select label="Works" options={options(&KINDS[..2 + usize::from(owner.is_some())])} value={kind}
                    on_change={set_kind} />
                if kind == "weekly" { <button onclick={add}>{ icon(Icon::Plus) }{ "Add shift" }</button> }
            </div>
            <>{ for shifts.iter().enumerate().map(|(index, &shift)| row(&guard, owner, index, shift)) }</>
            { guard.message() }
            <p class="hint">
                { "A shift that ends at or before its beginning ends on the next day." }
                if !with_own.is_empty() { { format!(" With hours of their own: {}.", with_own.join(", ")) } }
            </p>
        </section>
    }
}

fn on_shifts<T: 'static>(
    guard: &Guard,
    owner: Owner,
    change: impl Fn(&mut Vec<Shift>, &T) -> Result<()> + 'static,
) -> Callback<T> {
    guard.on(move |draft: &mut Draft, input| {
        let own = owner.map_or(Some(&mut draft.shifts), |machine| draft.machines[machine].shifts.as_mut());
        let Some(own) = own else { return Ok(()) };
        if let Shifts::Weekly(shifts) = own {
            change(shifts, input)?;
            if shifts.is_empty() {
                *own = Shifts::Always;
            }
        }
        Ok(())
    })
}

fn row(guard: &Guard, owner: Owner, index: usize, shift: Shift) -> Html {
    let day = |(day, name): (usize, &'static str)| {
        let onclick = on_shifts(guard, owner, move |shifts, _: &MouseEvent| {
            shifts.get_mut(index).into_iter().for_each(|shift| shift.days[day] ^= true);
            Ok(())
        });
        html! { <button aria-pressed={shift.days[day].to_string()} {onclick}>{ name }</button> }
    };
    let time = |label: &'static str, minutes: u16, set: fn(&mut Shift, u16)| {
        let on_change = on_shifts(guard, owner, move |shifts, text: &String| {
            // The field is empty while it is half typed.
            if let Some(shift) = shifts.get_mut(index).filter(|_| !text.is_empty()) {
                set(shift, Shift::parse(&["mon"], text, text)?.from);
            }
            Ok(())
        });
        html! { <TextField {label} kind="time" value={Shift::time_text(minutes)} {on_change} /> }
    };
    let remove = on_shifts(guard, owner, move |shifts, _: &MouseEvent| {
        shifts.drain(index.min(shifts.len())..shifts.len().min(index + 1));
        Ok(())
    });
    html! {
        <div class="shift unlabelled" role="group" aria-label={format!("Shift {}", index + 1)}>
            <div class="days">{ for WEEKDAYS.into_iter().enumerate().map(day) }</div>
            <div class="row">
                { time("From", shift.from, |shift, time| shift.from = time) }
                { "–" }
                { time("To", shift.to, |shift, time| shift.to = time) }
                { icon_button(Icon::Close, "Remove shift", true, remove) }
            </div>
        </div>
    }
}

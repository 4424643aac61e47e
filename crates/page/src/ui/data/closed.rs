//! Closed periods: the card that lists them, and the dialog that enters one.

use yew::prelude::*;

use super::guard::use_guard;
use super::moment::{moment_field, required_moment};
use super::{options, work};
use crate::formats::spoken::{dated, span};
use crate::model::{Draft, Error, Period, Ticks};
use crate::sorting::Arrange;
use crate::ui::plan::NowButton;
use crate::ui::state::{Action, Store, StoreProps};
use crate::ui::widgets::{Entries, Form, Icon, Select, icon, icon_button};

/// A closed period of a machine, or of the whole line.
#[derive(Clone, Copy, PartialEq)]
pub struct Closure {
    machine: Option<usize>,
    period: Period,
}

impl Closure {
    fn list(self, draft: &mut Draft) -> &mut Vec<Period> {
        self.machine.and_then(|machine| draft.machines.get_mut(machine)).map_or(&mut draft.closed, |it| &mut it.closed)
    }

    fn remove(self, draft: &mut Draft) {
        let list = self.list(draft);
        list.iter().position(|&period| period == self.period).map(|at| list.remove(at));
    }

    fn owner(self, draft: &Draft) -> &str {
        self.machine.and_then(|machine| draft.machines.get(machine)).map_or("All machines", |machine| &machine.name)
    }
}

#[component]
pub fn ClosedCard(StoreProps { store }: &StoreProps) -> Html {
    let (draft, guard) = (&store.plan.instance, use_guard(store));
    // While the dialog is open: the period that it changes, if any.
    let edited = use_state(|| None::<Option<Closure>>);
    let open = |value| {
        let edited = edited.setter();
        Callback::from(move |()| edited.set(value))
    };
    let lists = draft.machines.iter().enumerate().map(|(at, machine)| (Some(at), &machine.closed));
    let lists = [(None, &draft.closed)].into_iter().chain(lists);
    let mut all: Vec<_> =
        lists.flat_map(|(machine, list)| list.iter().map(move |&period| Closure { machine, period })).collect();
    all.arrange_by_key(|closure| closure.period);
    let item = |closure: Closure| {
        let Period { from, to } = closure.period;
        let remove = guard.on(move |draft, _: &MouseEvent| {
            closure.remove(draft);
            Ok(())
        });
        html! {
            <li>
                <button class="link" aria-haspopup="dialog" onclick={open(Some(Some(closure))).reform(|_| ())}>
                    { format!("{}: {} to {}", closure.owner(draft), dated(draft, from), dated(draft, to)) }
                </button>
                <span class="muted">{ span(draft, to - from) }</span>
                { icon_button(Icon::Close, "Remove closed period", true, remove) }
            </li>
        }
    };
    html! {
        <section class="card data-closed">
            <h2>{ "Closed periods and now" }</h2>
            <div class="fields">
                <button aria-haspopup="dialog" onclick={open(Some(None)).reform(|_| ())}>
                    { icon(Icon::Plus) }{ "Add closed period" }
                </button>
                <NowButton store={store.clone()} />
            </div>
            if !all.is_empty() { <ul>{ for all.into_iter().map(item) }</ul> }
            { guard.message() }
            <p class="hint">
                { "Breakdowns, maintenance and holidays." }
                if let Some(now) = draft.now { { format!(" Now is {}: only frozen jobs have begun.", dated(draft, now)) } }
            </p>
            if let Some(replaced) = *edited {
                <ClosureForm store={store.clone()} title="Closed period" action="Save" {replaced} on_close={open(None)} />
            }
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct FormProps {
    pub store: Store,
    pub title: &'static str,
    pub action: &'static str,
    #[prop_or_default]
    pub replaced: Option<Closure>,
    /// Makes it a step of replanning, from this time on unless the user says otherwise.
    #[prop_or_default]
    pub breaks_at: Option<Ticks>,
    pub on_close: Callback<()>,
}

#[component]
pub fn ClosureForm(&FormProps { ref store, title, action, replaced, breaks_at, ref on_close }: &FormProps) -> Html {
    let draft = &store.plan.instance;
    let machine = use_state(|| replaced.map_or(breaks_at.map(|_| 0), |closure| closure.machine));
    let mut machines = options(&[("", "All machines")]);
    machines.extend(draft.machine_names().enumerate().map(|(index, name)| (index.to_string(), name.to_owned())));
    let on_submit = {
        let (store, machine) = (store.clone(), *machine);
        move |entries: Entries| {
            let plan = work::changed(&store, &mut |work| {
                let draft = &mut work.draft;
                let (from, to) =
                    (required_moment(draft, &entries, "From")?, required_moment(draft, &entries, "Until")?);
                let closure = Closure { machine, period: Period { from: from.max(0), to } };
                if to <= closure.period.from {
                    let (to, from) = (dated(draft, to), dated(draft, closure.period.from));
                    let cause = format!("the period ends at {to}, which is not after it starts, at {from}");
                    return Err(Error::new(cause).at(closure.owner(draft)));
                }
                replaced.into_iter().for_each(|replaced| replaced.remove(draft));
                closure.list(draft).push(closure.period);
                Ok(())
            })?;
            store.dispatch(if breaks_at.is_some() { Action::Replan(plan) } else { Action::Edit(plan) });
            Ok(())
        }
    };
    let from = replaced.map(|closure| closure.period.from).or(breaks_at);
    let (value, choose) = (machine.map(|machine| machine.to_string()).unwrap_or_default(), machine.setter());
    html! {
        <Form {title} {action} {on_submit} {on_close}>
            <div class="fields">
                <Select label="Machine" options={machines} {value} on_change={move |it: String| choose.set(it.parse().ok())} />
                { moment_field(draft, "From", from) }
                { moment_field(draft, "Until", replaced.map(|closure| closure.period.to).or(from)) }
            </div>
        </Form>
    }
}

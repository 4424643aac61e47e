//! How each machine spends its time.

use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use crate::formats::spoken::with_unit;
use crate::model::{Instance, Ticks};
use crate::schedule::{MachineShare, Timeline};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Arc<Instance>,
    pub timeline: Rc<Timeline>,
}

#[component]
pub fn Shares(Props { instance, timeline }: &Props) -> Html {
    let closes = (0..instance.machine_count()).any(|machine| !instance.calendar(machine).is_always_open());
    let row = |(machine, name): (usize, &str)| {
        let MachineShare { work, setup, blocked, idle, .. } = timeline.share(instance, machine);
        let percent =
            |time: Ticks| (100.0 * time as f64 / (work + setup + blocked + idle).max(1) as f64).round() as i32;
        html! {
            <tr>
                <th scope="row">{ name }</th>
                <td class="share-bar" aria-hidden="true">
                    <div>
                        for (class, time) in [("work", work), ("setup", setup), ("blocked", blocked)] {
                            <span {class} style={format!("width:{}%", percent(time))} />
                        }
                    </div>
                </td>
                for time in [work, setup, blocked, idle] {
                    <td title={with_unit(instance, time)}>{ format!("{}%", percent(time)) }</td>
                }
            </tr>
        }
    };
    html! {
        <section class="card plan-shares">
            <h2>{ if closes { "Where the open time goes" } else { "Where the time goes" } }</h2>
            <table data-testid="shares">
                <thead>
                    <tr>
                        <th scope="col">{ "Machine" }</th>
                        <td class="share-bar" aria-hidden="true" />
                        for heading in ["Work", "Setup", "Blocked", "Idle"] {
                            <th scope="col">{ heading }</th>
                        }
                    </tr>
                </thead>
                <tbody>{ for instance.machine_names().enumerate().map(row) }</tbody>
            </table>
        </section>
    }
}

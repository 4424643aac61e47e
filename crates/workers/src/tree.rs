//! Runs the search of the Search tree view, and sends the scenes that the page asks for.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::PackedPlan;
use super::channel::Service;
use super::port::Port;
use crate::explain::quiz::Quiz;
use crate::explain::tree::{Detail, Explorer, Extent, Folding, Scene};
use crate::search::{Options, Search};
use crate::task::Task;

/// The worker runs ahead so that the player knows the length of the search: this long before the first scene, and
/// that long in all while no wish is waiting.
const SCOUT_FOR: (Duration, Duration) = (Duration::from_millis(100), Duration::from_secs(3));
const BREATH_EVERY: Duration = Duration::from_millis(25);
const REPORT_EVERY: Duration = Duration::from_millis(200);
const REPORT_AT_LEAST_EVERY: Duration = Duration::from_secs(1);
/// Within those two, a running search gets this many times as long as its last report took.
const REPORT_RATIO: u32 = 100;
/// Work on a node's bounds between two looks for a newer wish.
const DETAIL_WORK: u64 = 5 * Search::SLICE;
/// Work on opening subtrees between two scenes.
const OPENING_WORK: u64 = 60 * Search::SLICE;

pub struct Tree;

impl Service for Tree {
    const KIND: &'static str = "tree";
    type Request = Request;
    type Reply = Reply;
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Comes first, and once.
    Open(PackedPlan, Box<Options>),
    /// Replaces any wish that is not yet met.
    Show(Wish),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Wish {
    /// Any step beyond the end means the end.
    pub step: u64,
    pub folding: Folding,
    pub selected: Option<Vec<usize>>,
    /// By hand: the nodes that the student has branched on.
    pub picks: Vec<Vec<usize>>,
    pub wants_quiz: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// `reached` is the wished step that it shows, or `None` for a scene on the way there.
    Scene {
        scene: Box<Scene>,
        reached: Option<u64>,
    },
    /// Of the last scene's selected node.
    Detail(Box<Detail>),
    /// The search has run further ahead.
    Extent(Extent),
    Quiz(Quiz),
    Refused(String),
}

pub async fn run(port: Port<Tree>) {
    let Request::Open(plan, options) = port.receive().await else { return };
    let mut explorer = match plan.unpack().and_then(|plan| Explorer::new(&plan, &options)) {
        Ok(explorer) => explorer,
        Err(error) => return port.send(&Reply::Refused(error.to_string())),
    };
    seek_for(&mut explorer, u64::MAX, SCOUT_FOR.0);
    let (mut next, mut scouting_left) = (None, SCOUT_FOR.1);
    loop {
        let request = match next {
            Some(request) => request,
            None => port.receive().await,
        };
        let Request::Show(wish) = request else { return };
        explorer.pick(&wish.picks);
        if wish.wants_quiz {
            port.send(&Reply::Quiz(explorer.quiz()));
        }
        next = grant(&port, &mut explorer, &wish).await;
        if next.is_none() {
            next = scout(&port, &mut explorer, &mut scouting_left).await;
        }
    }
}

/// Returns the request that cut it short, if one did.
async fn scout(port: &Port<Tree>, explorer: &mut Explorer, time_left: &mut Duration) -> Option<Request> {
    let known = explorer.extent();
    while !explorer.extent().is_end && !time_left.is_zero() {
        seek_for(explorer, u64::MAX, BREATH_EVERY);
        *time_left = time_left.saturating_sub(BREATH_EVERY);
        if let Some(request) = newest(port).await {
            return Some(request);
        }
    }
    if explorer.extent() != known {
        port.send(&Reply::Extent(explorer.extent()));
    }
    None
}

/// Returns the request that cut it short, if one did.
async fn grant(port: &Port<Tree>, explorer: &mut Explorer, wish: &Wish) -> Option<Request> {
    let started = Instant::now();
    let mut next_report = started + REPORT_EVERY;
    while !seek_for(explorer, wish.step, BREATH_EVERY) {
        if let Some(request) = newest(port).await {
            return Some(request);
        }
        let now = Instant::now();
        if now >= next_report {
            port.send(&Reply::Scene { scene: explorer.scene(&Folding::default(), None, 0).into(), reached: None });
            // Drawing a scene costs the page more than making it costs here, so a long run reports ever less often.
            let pause = (now.elapsed() * REPORT_RATIO).max(started.elapsed() / 4);
            next_report = Instant::now() + pause.clamp(REPORT_EVERY, REPORT_AT_LEAST_EVERY);
        }
    }
    let mut is_whole = false;
    while !is_whole {
        let scene = explorer.scene(&wish.folding, wish.selected.as_deref(), OPENING_WORK);
        is_whole = scene.opening.is_none();
        port.send(&Reply::Scene { scene: scene.into(), reached: Some(wish.step) });
        if let Some(request) = newest(port).await {
            return Some(request);
        }
    }
    let mut inspection = Task::new(|meter| async move { explorer.detail(&meter).await });
    loop {
        if let Some(detail) = inspection.advance(DETAIL_WORK) {
            port.send(&Reply::Detail(detail?.into()));
            return None;
        }
        if let Some(request) = newest(port).await {
            return Some(request);
        }
    }
}

/// Whether the explorer got there in that time.
fn seek_for(explorer: &mut Explorer, step: u64, time: Duration) -> bool {
    let started = Instant::now();
    while !explorer.seek(step, Search::SLICE) {
        if started.elapsed() >= time {
            return false;
        }
    }
    true
}

/// The last of the requests that have come meanwhile.
async fn newest(port: &Port<Tree>) -> Option<Request> {
    port.breathe().await;
    std::iter::from_fn(|| port.try_receive()).last()
}

//! Draws the nodes: one by one where labels can be read, and as a few long paths for an overview of thousands.

use std::fmt::Write;

use yew::prelude::*;

use super::camera::Camera;
use crate::drawing::job_colour;
use crate::drawing::tree::{LOOKS, Look, edge, look, y_of};
use crate::explain::tree::layout::{self, ABOVE, BELOW};
use crate::explain::tree::{Scene, Status, StepKind, TreeNode};

pub fn key(status: Status) -> Html {
    let Look { class, outline, .. } = look(status);
    html! {
        <svg class={classes!("tree-key", class)} viewBox="-15 -15 30 30" aria-hidden="true">
            <path class="tree-shape" d={format!("M0 0{outline}")} />
        </svg>
    }
}

pub fn legend(scene: &Scene) -> Html {
    let is_usual =
        |status| matches!(status, Status::Open | Status::OnPath | Status::Pruned | Status::Folded | Status::Best);
    let shown =
        LOOKS.iter().filter(|look| is_usual(look.status) || scene.nodes.iter().any(|node| node.status == look.status));
    html! {
        <ul class="tree-legend" aria-label="Legend">
            <li><svg class="tree-key" viewBox="-15 -15 30 30" aria-hidden="true"><circle class="tree-ring" r="12" /></svg>{ "This step" }</li>
            for &Look { status, name, .. } in shown {
                <li>{ key(status) }{ name }</li>
            }
        </ul>
    }
}

/// The nodes in view. Each is keyed by its path, so that it slides when the layout changes.
pub fn close_up(scene: &Scene, camera: Camera) -> Html {
    let mix =
        |hash: u64, job: usize| (hash ^ job as u64).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
    let mut keys = vec![scene.top.iter().copied().fold(0, mix); scene.nodes.len()];
    let mut is_on_path = vec![false; scene.nodes.len()];
    let last = Some(scene.current).filter(|_| scene.step.kind != StepKind::Proof);
    std::iter::successors(last, |&node| scene.nodes[node].parent).for_each(|node| is_on_path[node] = true);
    let (mut edges, mut nodes) = ([(); 3].map(|()| Vec::new()), Vec::new());
    for (index, node) in scene.nodes.iter().enumerate() {
        if let Some((above, job)) = node.parent.zip(node.job) {
            keys[index] = mix(keys[above], job);
            let parent = &scene.nodes[above];
            if camera.shows(parent.x.min(node.x), parent.x.max(node.x), y_of(node)) {
                let layer = if is_on_path[index] { 2 } else { usize::from(node.holds_best) };
                edges[layer].push(html! { <path key={keys[index]} d={edge(parent, node)} /> });
            }
        }
        if camera.shows(node.x, node.x, y_of(node)) {
            nodes.push(labelled(node, keys[index], index == scene.current, index == scene.selected));
        }
    }
    let [plain, to_best, on_path] = edges;
    html! {
        <>
            <g class="tree-edges">{ plain }</g>
            <g class="tree-edges to-best">{ to_best }</g>
            <g class="tree-edges on-path">{ on_path }</g>
            <g font-size={layout::FONT_SIZE.to_string()}>{ nodes }</g>
        </>
    }
}

fn labelled(node: &TreeNode, key: u64, is_current: bool, is_selected: bool) -> Html {
    let Look { class, outline, .. } = look(node.status);
    let job = node.job.filter(|_| node.status != Status::More);
    let span = |width: f32| ((-width / 2.0).to_string(), width.to_string());
    let ((left, width), (tag_left, tag_width)) =
        (span(node.width + layout::GAP), span(layout::node_width([&node.name, "", ""])));
    let height = if node.note.is_empty() { ABOVE + 35.0 } else { ABOVE + BELOW + 4.0 };
    html! {
        <g {key} class={classes!("tree-node", class, node.holds_best.then_some("holds-best"))} data-status={class}
            data-current={is_current.then_some("")} style={format!("transform: translate({:.1}px, {}px)", node.x, y_of(node))}>
            if is_selected {
                <rect class="tree-selection" x={left} y={(-ABOVE - 3.0).to_string()} {width} height={height.to_string()} rx="8" />
            }
            if let Some(job) = job {
                <rect x={tag_left} y={(-ABOVE).to_string()} width={tag_width} height="17" rx="5" fill={job_colour(job)} />
            }
            <text class={job.map(|_| "tree-name")} y="-19">{ &node.name }</text>
            if is_current {
                <circle class="tree-ring" r="14" />
            }
            <path class="tree-shape" d={format!("M0 0{outline}")} />
            <text class="tree-bound" y="28">{ &node.bound }</text>
            if !node.note.is_empty() {
                <text class="tree-note" y="42">{ &node.note }</text>
            }
        </g>
    }
}

/// The whole tree, with no labels.
pub fn overview(scene: &Scene) -> Html {
    let (mut edges, mut shapes) = (String::new(), LOOKS.map(|_| String::new()));
    let mut last_child = vec![None; scene.nodes.len()];
    for node in &scene.nodes {
        let (x, y) = (node.x.round() as i32, y_of(node) as i32);
        if let Some(parent) = node.parent {
            // Siblings share one bar, which each carries on from the one before.
            let bar = y - layout::LEVEL_HEIGHT as i32 / 2;
            let _ = match last_child[parent].replace(x) {
                Some(before) => write!(edges, "M{before} {bar}H{x}V{y}"),
                None => write!(
                    edges,
                    "M{} {}V{bar}M{x} {bar}V{y}",
                    scene.nodes[parent].x.round(),
                    y_of(&scene.nodes[parent])
                ),
            };
        }
        let kind = LOOKS.iter().position(|look| look.status == node.status).unwrap_or(0);
        // These two are nearly all of a large tree, and each stroke of theirs adds to every frame.
        let outline = match node.status {
            Status::Pruned => "m-7-7 14 14m0-14-14 14",
            Status::Searched => "m-6 0h12",
            _ => LOOKS[kind].outline,
        };
        let _ = write!(shapes[kind], "M{x} {y}{outline}");
    }
    html! {
        <g class="tree-overview">
            <g class="tree-edges"><path d={edges} /></g>
            for (look, d) in LOOKS.iter().zip(shapes) {
                <g class={look.class}><path class="tree-shape" {d} /></g>
            }
        </g>
    }
}

//! The search tree's shapes, and the tree as a file.

use super::document::document;
use super::sheet::Sheet;
use super::{escape, job_colour, text_width};
use crate::explain::tree::layout::{self, ABOVE, BELOW, LEVEL_HEIGHT};
use crate::explain::tree::{Scene, Status, TreeNode};
use crate::model::Plan;

const CIRCLE: &str = "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0z";
const STAR: &str = "m0-13 4 8 9 1.4-6.5 6.2 1.5 9-8-4.3-8 4.3 1.5-9-6.5-6.2 9-1.4z";
/// The colours of the light theme. The page's stylesheet has its own, by class.
const BLUE: &str = "#2456d6";
const GREY: &str = "#8792a5";
const GREEN: &str = "#0a6e4b";

#[derive(Clone, Copy)]
pub struct Look {
    pub status: Status,
    pub class: &'static str,
    pub name: &'static str,
    /// Path data from the node's centre.
    pub outline: &'static str,
    colour: &'static str,
}

const fn entry(
    status: Status,
    class: &'static str,
    name: &'static str,
    outline: &'static str,
    colour: &'static str,
) -> Look {
    Look { status, class, name, outline, colour }
}

pub const LOOKS: [Look; 9] = [
    entry(Status::Open, "open", "Open", CIRCLE, BLUE),
    entry(Status::OnPath, "on-path", "In progress", CIRCLE, BLUE),
    entry(Status::Pruned, "pruned", "Pruned", "m-5-9 5 5 5-5 4 4-5 5 5 5-4 4-5-5-5 5-4-4 5-5-5-5z", "#b3212c"),
    entry(Status::Dominated, "dominated", "Dominated", "m-8-8h16v16h-16z", "#7d4e00"),
    entry(Status::Searched, "searched", "Searched", "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z", GREY),
    entry(Status::Folded, "folded", "Folded", "m0-11 14 21h-28z", GREY),
    entry(Status::Best, "best", "Best", STAR, GREEN),
    entry(Status::Beaten, "beaten", "Earlier best", "m0-10 10 10-10 10-10-10z", GREEN),
    entry(Status::More, "more", "Not shown", "m-11-2h4v4h-4zm9 0h4v4h-4zm9 0h4v4h-4z", GREY),
];

pub fn look(status: Status) -> Look {
    LOOKS.into_iter().find(|look| look.status == status).unwrap_or(LOOKS[0])
}

pub fn y_of(node: &TreeNode) -> f32 {
    node.level as f32 * LEVEL_HEIGHT
}

/// From under the parent's bound to above the child's name.
pub fn edge(parent: &TreeNode, child: &TreeNode) -> String {
    let (top, bottom) = (y_of(parent) + 34.0, y_of(child) - ABOVE - 1.0);
    format!("M{:.1} {top}V{}H{:.1}V{bottom}", parent.x, bottom - 12.0, child.x)
}

fn shape(Look { status, outline, colour, .. }: Look) -> String {
    let fill = if matches!(status, Status::Open | Status::Beaten) { "#ffffff" } else { colour };
    format!(r#"<path d="M0 0{outline}" fill="{fill}" stroke="{colour}" stroke-width="2" stroke-linejoin="round"/>"#)
}

/// Every node of the scene, above a legend.
pub fn tree_svg(title: &str, scene: &Scene) -> String {
    let nodes = &scene.nodes;
    let left = nodes.iter().map(|node| node.x - node.width / 2.0).fold(0.0, f32::min);
    let right = nodes.iter().map(|node| node.x + node.width / 2.0).fold(0.0, f32::max);
    let height = nodes.iter().map(y_of).fold(0.0, f32::max) + ABOVE + BELOW + 24.0;
    let (mut edges, mut drawn) = ([String::new(), String::new()], String::new());
    for node in nodes {
        edges[usize::from(node.holds_best)].extend(node.parent.map(|parent| edge(&nodes[parent], node)));
        let width = layout::node_width([&node.name, "", ""]);
        let tag = node.job.filter(|_| node.status != Status::More).map_or("none", job_colour);
        drawn += &format!(
            "<g transform=\"translate({:.1} {})\"><rect x=\"{:.1}\" y=\"{}\" width=\"{width:.1}\" height=\"17\" rx=\"5\" \
             fill=\"{tag}\"/><text y=\"-19\">{}</text>{}<text y=\"28\">{}</text><text y=\"42\" font-size=\"11\">{}</text></g>\n",
            node.x,
            y_of(node),
            -width / 2.0,
            -ABOVE,
            escape(&node.name),
            shape(look(node.status)),
            node.bound,
            node.note,
        );
    }
    let mut body = format!(
        "<g transform=\"translate({:.1} {ABOVE})\" font-size=\"{}\" text-anchor=\"middle\">\n\
         <path d=\"{}\" fill=\"none\" stroke=\"{GREY}\"/><path d=\"{}\" fill=\"none\" stroke=\"{GREEN}\" stroke-width=\"2.5\"/>\n\
         {drawn}</g>\n",
        -left,
        layout::FONT_SIZE,
        edges[0],
        edges[1],
    );
    let mut x = 10.0;
    for look in LOOKS.into_iter().filter(|look| nodes.iter().any(|node| node.status == look.status)) {
        let (key, name) = (shape(look), look.name);
        body += &format!(
            r#"<g transform="translate({x:.0} {height})"><g transform="scale(0.7)">{key}</g><text x="14" y="4">{name}</text></g>"#
        );
        x += text_width(name) + 40.0;
    }
    document(title, x.max((right - left).into()), f64::from(height) + 10.0, &body)
}

/// A row for each node of the scene.
pub fn tree_sheet(title: &str, plan: &Plan, scene: &Scene) -> Sheet {
    let row = |(index, node): (usize, &TreeNode)| {
        let jobs = [plan.prefix(), &scene.path(index)].concat();
        let names: Vec<&str> = jobs.iter().map(|&job| plan.instance.jobs[job].name.as_str()).collect();
        let name = if names.is_empty() { node.name.clone() } else { names.join(" → ") };
        vec![name, node.bound.clone(), look(node.status).name.to_owned()]
    };
    let nodes = scene.nodes.iter().enumerate().filter(|(_, node)| node.status != Status::More).map(row);
    let rows = [["Node", "Bound", "Status"].map(str::to_owned).to_vec()].into_iter().chain(nodes).collect();
    Sheet { title: title.to_owned(), rows }
}

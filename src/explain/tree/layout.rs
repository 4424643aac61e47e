//! A tidy tree, after Reingold and Tilford: subtrees stand as close as their outlines allow, and a parent is centred
//! over its children. All lengths are in pixels at a zoom of 1.

use super::scene::TreeNode;

pub const FONT_SIZE: f32 = 13.0;
pub const LEVEL_HEIGHT: f32 = 100.0;
/// A node with its labels reaches this far above and below the centre of its shape.
pub const ABOVE: f32 = 32.0;
pub const BELOW: f32 = 46.0;
/// Between neighbours.
pub const GAP: f32 = 6.0;
const SHAPE_WIDTH: f32 = 36.0;

/// Room for the shape and the widest label. Letters are taken as wide as in the widest of the usual sans-serif fonts.
pub fn node_width(labels: [&str; 3]) -> f32 {
    let ems = |letter: char| match letter {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ' ' => 0.4,
        'f' | 'r' | 't' => 0.5,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.1,
        'a'..='z' | '0'..='9' => 0.7,
        _ if letter.is_ascii() => 0.86,
        _ => 1.3,
    };
    labels.iter().map(|label| label.chars().map(ems).sum::<f32>() * FONT_SIZE).fold(SHAPE_WIDTH, f32::max)
}

/// The left and right edge of a subtree on each of its levels, from the deepest up, so that a parent can be added.
type Contour = Vec<(f32, f32)>;

/// Sets `x`, with the first node at 0. Parents must come before their children.
pub fn arrange(nodes: &mut [TreeNode]) {
    let mut children = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        node.parent.into_iter().for_each(|parent| children[parent].push(index));
    }
    let mut contours = vec![Contour::new(); nodes.len()];
    for index in (0..nodes.len()).rev() {
        let mut contour = Contour::new();
        for &child in &children[index] {
            nodes[child].x = place_beside(&mut contour, std::mem::take(&mut contours[child]));
        }
        let middle = children[index].last().map_or(0.0, |&last| nodes[last].x / 2.0);
        children[index].iter().for_each(|&child| nodes[child].x -= middle);
        contour.iter_mut().for_each(|(left, right)| (*left, *right) = (*left - middle, *right - middle));
        contour.push((-nodes[index].width / 2.0, nodes[index].width / 2.0));
        contours[index] = contour;
    }
    for index in 0..nodes.len() {
        nodes[index].x = nodes[index].parent.map_or(0.0, |parent| nodes[parent].x + nodes[index].x);
    }
}

/// Adds a subtree to the right of its earlier siblings, and returns where its root stands.
fn place_beside(siblings: &mut Contour, mut subtree: Contour) -> f32 {
    let facing = siblings.iter().rev().zip(subtree.iter().rev());
    let shift = facing.map(|(&(_, right), &(left, _))| right + GAP - left).fold(0.0, f32::max);
    subtree.iter_mut().for_each(|(left, right)| (*left, *right) = (*left + shift, *right + shift));
    if subtree.len() > siblings.len() {
        std::mem::swap(siblings, &mut subtree);
    }
    for (merged, other) in siblings.iter_mut().rev().zip(subtree.iter().rev()) {
        *merged = (merged.0.min(other.0), merged.1.max(other.1));
    }
    shift
}

//! A drawing as a file of its own.

use super::{BOLD, FONT_SIZE, escape, shortened, text_width};

const MARGIN: f64 = 20.0;
const HEADING: f64 = 32.0;
const TITLE_SIZE: f64 = 18.0;

/// An SVG document with a heading above `body`, which is `width` by `height` pixels. It needs no stylesheet.
pub fn document(title: &str, width: f64, height: f64, body: &str) -> String {
    let title = shortened(title, 900.0);
    let full_width = (width.max(text_width(&title) * BOLD * TITLE_SIZE / FONT_SIZE) + 2.0 * MARGIN).ceil();
    let (title, full_height) = (escape(&title), (height + HEADING + 2.0 * MARGIN).ceil());
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{full_width}" height="{full_height}" viewBox="0 0 {full_width} {full_height}" font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}" fill="#1b2333">
<title>{title}</title>
<rect width="{full_width}" height="{full_height}" fill="#ffffff"/>
<text x="{MARGIN}" y="{baseline}" font-size="{TITLE_SIZE}" font-weight="bold">{title}</text>
<g transform="translate({MARGIN} {top})">
{body}</g>
</svg>
"##,
        baseline = MARGIN + 14.0,
        top = MARGIN + HEADING,
    )
}

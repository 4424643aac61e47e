use blockflow::internals::drawing::charts::{BarChart, LineChart, Series, Trace};
use roxmltree::Document;

const NAME: &str = "<b>&\"\u{1}塗装";

#[test]
fn every_finite_point_is_drawn_inside_the_chart() {
    let cases: [(&[(f64, f64)], usize); 6] = [
        (&[], 0),
        (&[(0.0, 0.0)], 1),
        (&[(3.0, 1e15)], 1),
        (&[(0.0, 7.0), (1.0, 7.0)], 2),
        (&[(2.0, -1.0), (2.0, 5.0)], 2),
        (&[(1.0, f64::NAN), (2.0, 5.0), (f64::INFINITY, 1.0)], 1),
    ];
    for (points, expected) in cases {
        let series = vec![Series { name: NAME.into(), points: points.to_vec() }];
        let svg = LineChart { series, trace: Trace::Line, ..LineChart::default() }.svg(400, 200).unwrap();
        let document = Document::parse(&svg).unwrap();
        let dots: Vec<_> = document.descendants().filter(|node| node.has_tag_name("circle")).collect();
        assert_eq!(dots.len(), expected, "{points:?}");
        for dot in dots {
            let [x, y] = ["cx", "cy"].map(|name| dot.attribute(name).unwrap().parse::<i32>().unwrap());
            assert!((0..400).contains(&x) && (0..200).contains(&y), "{points:?} at {x}, {y}");
        }
    }
}

#[test]
fn bars_are_visible_even_when_equal_or_zero() {
    for values in [&[][..], &[0.0], &[0.0, 0.0], &[4.0, 4.0], &[-1.0, 2.5]] {
        let bars = values.iter().map(|&value| (NAME.to_owned(), value)).collect();
        let svg = BarChart { value_label: NAME.into(), bars }.svg(400).unwrap();
        let document = Document::parse(&svg).unwrap();
        let drawn =
            document.descendants().filter(|node| node.has_tag_name("rect") && node.attribute("width") != Some("0"));
        assert_eq!(drawn.count(), values.len(), "{values:?}");
    }
}

//! Figures from Q.-K. Pan and L. Wang, "Effective heuristics for the blocking flowshop scheduling problem with makespan
//! minimization" (Omega, 2012), Tables 1, 3 and 5.

use blockflow::internals::instances::taillard;
use blockflow::internals::model::Decimal;

use crate::run;
use crate::support::checked_value;

/// The makespans of ta001 to ta010 in Ribas, Companys and Tort-Martorell (2011), which Pan and Wang compare with.
const REFERENCE: [f64; 10] = [1374.0, 1408.0, 1280.0, 1448.0, 1341.0, 1363.0, 1381.0, 1379.0, 1373.0, 1283.0];

#[track_caller]
fn check(id: &str, published: f64, tolerance: f64) {
    let percent_above = |(number, reference): (usize, f64)| {
        let instance = taillard(number).unwrap();
        100.0 * (Decimal(checked_value(&instance, &run(id, &instance, &[]))).to_f64() / reference - 1.0)
    };
    let mean = (1..).zip(REFERENCE).map(percent_above).sum::<f64>() / 10.0;
    assert!((mean - published).abs() <= tolerance, "{id} is {mean:.3}% above, not {published}%");
}

#[test]
fn pf_gives_the_published_figure_at_20_by_5() {
    check("pf", 10.90, 0.005);
}

#[test]
fn the_others_come_close_at_20_by_5() {
    for (id, published) in [("wpf", 10.95), ("pw", 9.82), ("pfe", 5.69), ("pw-neh", 3.87), ("pf-neh-ls", 1.83)] {
        check(id, published, 0.3);
    }
}

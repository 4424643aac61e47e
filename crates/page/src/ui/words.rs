//! Numbers as people read them.

use crate::model::{Decimal, Instance, Setups, Ticks};

/// Such as `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Such as `1 job` or `7 jobs`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
}

/// Such as `8.1%`. A small share is not rounded down to nothing.
pub fn percent(part: Ticks, whole: Ticks) -> String {
    match 100.0 * part as f64 / whole.max(1) as f64 {
        0.0 => "0%".to_owned(),
        ..0.1 => "<0.1%".to_owned(),
        share => format!("{share:.1}%"),
    }
}

/// A change of value with its sign, and the CSS class that colours it.
pub fn change(difference: Ticks) -> (String, &'static str) {
    match difference {
        ..0 => (format!("−{}", Decimal(-difference)), "gain"),
        0 => ("±0".to_owned(), "same"),
        _ => (format!("+{}", Decimal(difference)), "loss"),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn title(instance: &Instance) -> &str {
    instance.name.as_deref().filter(|name| !name.trim().is_empty()).unwrap_or("Untitled line")
}

/// Such as `7 jobs · 4 machines · setups by sequence`.
pub fn outline(instance: &Instance) -> String {
    let setups = match instance.setups {
        Setups::None => "",
        Setups::PerJob(_) => " · setups per job",
        Setups::PerPair(_) => " · setups by sequence",
        Setups::PerFamily(_) => " · setups by family",
    };
    let robot = if instance.travel.is_some() { " · robot" } else { "" };
    format!(
        "{} · {}{setups}{robot}",
        counted(instance.job_count(), "job"),
        counted(instance.machine_count(), "machine")
    )
}

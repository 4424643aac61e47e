//! Looks the words of a text up in `words.txt`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

/// A set of the concepts below.
pub type Concepts = u64;

macro_rules! concepts {
    ($($name:ident)*) => {
        const NAMES: &[&str] = &[$(stringify!($name)),*];
        concepts!(@ 1; $($name)*);
    };
    (@ $bit:expr; $name:ident $($rest:ident)*) => {
        pub const $name: Concepts = $bit;
        concepts!(@ $name << 1; $($rest)*);
    };
    (@ $bit:expr;) => {};
}

concepts! {
    ORDER PRODUCT ID MACHINE STEP DURATION RUN SETUP DUE LEAVING RELEASE ARRIVING DATE WEIGHT PRIORITY URGENT HIGH
    NORMAL LOW AFTER QUANTITY PIECE ONE MEASURE RATE FAMILY NOTES TOTAL SUMMARY DOUBTFUL TRAVEL FROM TO
    FIRST FILLER PER TOOL SHIFTS CLOSED BEGIN END ROUTE SECOND MINUTE HOUR DAY UNIT
}

pub const JOB: Concepts = ORDER | PRODUCT;

const LONGEST_PHRASE: usize = 3;
/// In characters, of a word in a script that has no spaces.
const LONGEST_WORD: usize = 6;

#[derive(Default)]
struct Lexicon {
    reserved: FxHashMap<&'static str, Concepts>,
    folded: FxHashMap<String, Concepts>,
    /// The entries with a `*`.
    patterns: Vec<(String, Concepts)>,
}

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    let (mut lexicon, mut concept) = (Lexicon::default(), 0);
    for line in include_str!("words.txt").lines().filter(|line| !line.starts_with('#')) {
        let Some((language, words)) = line.split_once(": ") else {
            let named = NAMES.iter().position(|&name| name == line.trim_matches(['[', ']']));
            concept = named.map_or(0, |bit| 1 << bit);
            continue;
        };
        for word in words.split(' ') {
            if language == "reserved" {
                *lexicon.reserved.entry(word).or_default() |= concept;
            }
            match fold(word) {
                pattern if word.contains('*') => lexicon.patterns.push((pattern, concept)),
                word => *lexicon.folded.entry(word).or_default() |= concept,
            }
        }
    }
    lexicon
});

/// In lower case, and without accents or variants of width.
fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let plain = text.nfkd().filter(|mark| !('\u{300}'..='\u{36f}').contains(mark)).nfc().collect::<String>();
    plain.to_lowercase().replace('ı', "i").replace('ł', "l").replace('ß', "ss")
}

pub fn split(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace("set-up", "setup").replace("set up", "setup");
    text.split(|mark: char| !mark.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// The words of a text, each with what it may mean.
#[derive(Clone, Debug, Default)]
pub struct Phrase(pub Vec<(String, Concepts)>);

impl Phrase {
    /// By the keywords of the file format alone.
    pub fn reserved(text: &str) -> Self {
        let concepts = |word: &str| LEXICON.reserved.get(word).copied().unwrap_or(0);
        Self(split(text).into_iter().map(|word| (concepts(&word), word)).map(|(set, word)| (word, set)).collect())
    }

    /// In all languages.
    pub fn new(text: &str) -> Self {
        let mut spaced = String::with_capacity(text.len());
        for mark in text.chars() {
            // As in "ShipDate".
            spaced.extend((mark.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '));
            spaced.push(mark);
        }
        let (words, mut phrase) = (split(&fold(&spaced).replace("n°", "no ")), Self::default());
        let mut rest = &words[..];
        while let [first, ..] = rest {
            let known = |count: usize| {
                let entry = rest[..count].join("_");
                LEXICON.folded.get(&entry).map(|&concepts| (count, (entry, concepts)))
            };
            let found = (1..=rest.len().min(LONGEST_PHRASE)).rev().find_map(known);
            rest = &rest[found.as_ref().map_or(1, |found| found.0)..];
            match found {
                Some((_, entry)) => phrase.0.push(entry),
                None if first.contains(|mark| mark >= '\u{2e80}') => phrase.add_unspaced(first),
                None => phrase.0.push((first.clone(), by_pattern(first))),
            }
        }
        phrase
    }

    /// Chinese, Japanese and Korean: takes the longest known word again and again.
    fn add_unspaced(&mut self, mut text: &str) {
        let start = self.0.len();
        while let Some(first) = text.chars().next() {
            let ends = text.char_indices().map(|(at, mark)| at + mark.len_utf8()).take(LONGEST_WORD);
            let known =
                ends.filter(|_| !first.is_ascii()).filter_map(|end| Some((end, *LEXICON.folded.get(&text[..end])?)));
            let (end, concepts) = known.last().unwrap_or((first.len_utf8(), 0));
            match self.0[start..].last_mut() {
                Some((unknown, 0)) if concepts == 0 => unknown.push(first),
                _ => self.0.push((text[..end].to_owned(), concepts)),
            }
            text = &text[end..];
        }
    }

    pub fn any(&self, wanted: Concepts) -> bool {
        self.0.iter().any(|(_, concepts)| concepts & wanted != 0)
    }

    /// It has a `wanted` word, and beside it only fillers and `allowed` ones.
    pub fn only(&self, wanted: Concepts, allowed: Concepts) -> bool {
        self.only_or(wanted, allowed, "")
    }

    /// The same, with further allowed words.
    pub fn only_or(&self, wanted: Concepts, allowed: Concepts, words: &str) -> bool {
        self.any(wanted) && self.others(wanted | allowed, words).next().is_none()
    }

    /// The words that are no fillers, and neither of these concepts nor among these words.
    pub fn others<'a>(&'a self, concepts: Concepts, words: &'a str) -> impl Iterator<Item = &'a str> {
        let others = self.0.iter().filter(move |entry| entry.1 & (concepts | FILLER) == 0);
        others.map(|entry| entry.0.as_str()).filter(move |&word| !words.split(' ').any(|entry| entry == word))
    }
}

fn by_pattern(word: &str) -> Concepts {
    let matches = |pattern: &str| match pattern.strip_prefix('*') {
        Some(end) => word.ends_with(end),
        None => word.starts_with(&pattern[..pattern.len() - 1]),
    };
    let patterns = if word.len() > 3 { &LEXICON.patterns[..] } else { &[] };
    patterns.iter().filter(|(pattern, _)| matches(pattern)).fold(0, |all, (_, concepts)| all | concepts)
}

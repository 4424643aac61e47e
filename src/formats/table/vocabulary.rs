//! What headings and labels say. Unknown words are never an error: the cells then decide, or the user is asked.

use crate::formats::Cell;
use crate::formats::clock::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Job,
    /// A running number or an id, which names the jobs if nothing else does.
    Id,
    Machine,
    Duration,
    Setup,
    Travel,
    Due,
    Family,
    Notes,
    Total,
    /// A figure about the other rows that cannot be checked as their sum.
    Summary,
    From,
    To,
    /// The row of setups for a job that runs first.
    First,
    /// Numbers that are seldom times, such as a quantity.
    Doubtful,
    Other,
}

const JOB: &str = "job jobs order orders product products item items part parts batch lot task tasks name sku article \
    wo jobname jobid jobno orderid orderno workorder auftrag aufträge auftragsnummer auftragsnr artikel produkt teil \
    bezeichnung commande tâche produit nom pedido orden ordem trabajo tarea tarefa producto produto nombre nome ordine \
    commessa lavoro lote zlecenie заказ работа ジョブ 注文 製品 品名 作业 订单 工件";
const ID: &str = "id no nr num number nummer numero número numéro nº code ref reference index idx pos position seq \
    sequence row ticket serial unnamed 番号 序号";
const MACHINE: &str = "machine machines station stations stage stages resource workstation workcenter center centre operation step \
    process maschine maschinen arbeitsplatz anlage poste máquina maquina macchina maszyna станок 機械 工程 机器";
const DURATION: &str = "duration time times processing proc p pt runtime minutes min mins hours hrs seconds sec secs \
    days dauer zeit bearbeitungszeit durée duree temps duración duracion duração tiempo tempo durata время 時間 时间";
const SETUP: &str = "setup setups changeover changeovers rüstzeit rüstzeiten rüsten umrüstzeit réglage preparación \
    переналадка 段取り";
const DUE: &str = "due duedate duedates deadline deadlines termin liefertermin fällig fälligkeit échéance echeance \
    vencimiento prazo scadenza срок 納期 交期";
const FAMILY: &str = "family families familie famille familia família famiglia produktfamilie";
const NOTES: &str = "note notes comment comments remark remarks description info memo customer client status notiz \
    notizen bemerkung bemerkungen kommentar hinweis kunde remarque remarques commentaire notas observaciones \
    observações obs примечание 備考 备注";
const TOTAL: &str = "total totals sum summe gesamt gesamtzeit insgesamt totale totaal totaux somme suma soma somma \
    razem σ итого всего сумма 合計 合计 总计 합계";
const SUMMARY: &str = "average avg mean median subtotal zwischensumme mittelwert durchschnitt moyenne promedio 平均";
const DOUBTFUL: &str = "quantity qty amount count pieces pcs units size priority prio weight cost price value release \
    ready arrival start date week year shift delivery buffer menge anzahl stück priorität gewicht datum quantité \
    cantidad quantidade 数量";
/// Words that add nothing to a heading.
const FILLER: &str = "of the per in on for all work production shop center centre";
/// Usual names of machines, which tell the two ways round of a table apart.
const MACHINE_NAMES: &str = "saw sawing drill drilling mill milling lathe turn turning grind grinding cut cutting \
    weld welding paint painting mix mixing mixer fill filling filler pack packing packaging press oven furnace dry \
    drying sand sanding polish polishing assemble assembly wash bend bending coat coating cure print printing fold \
    bind cnc laser inspect inspection test testing finish finishing säge sägen bohren fräsen drehen schleifen";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// In lower case, without punctuation and without a unit in brackets.
pub fn words(text: &str) -> Vec<String> {
    let text = without_unit(text).to_lowercase().replace("set-up", "setup").replace("set up", "setup");
    text.split(|mark: char| !mark.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub fn meaning(cell: Cell) -> Meaning {
    // What follows is a machine's name, whatever it says.
    if cell.text.starts_with("Setup:") {
        return Meaning::Setup;
    }
    if cell.text.starts_with('\'') || cell.text.len() > 200 || cell.is_number {
        return Meaning::Other;
    }
    // A corner such as "Job \ Machine" names the rows first.
    let corner = cell.text.split_once(['\\', '/']).map(|(rows, _)| meaning_of_words(rows));
    match corner {
        Some(meaning @ (Meaning::Job | Meaning::Machine)) => meaning,
        _ if matches!(cell.text, "#" | "№") => Meaning::Id,
        _ => meaning_of_words(cell.text),
    }
}

fn meaning_of_words(text: &str) -> Meaning {
    let words = words(text);
    let any = |list: &str| words.iter().any(|word| has(list, word));
    // A word of the first list, and no word outside all the lists.
    let only = |lists: &[&str]| {
        any(lists[0]) && words.iter().all(|word| has(FILLER, word) || lists.iter().any(|list| has(list, word)))
    };
    let tests = [
        (any(TOTAL), Meaning::Total),
        (any(SETUP), Meaning::Setup),
        (any(DUE), Meaning::Due),
        (only(&["travel", DURATION, "robot matrix"]), Meaning::Travel),
        (only(&[SUMMARY, DURATION]), Meaning::Summary),
        (only(&["from previous prev predecessor von de desde", JOB, FAMILY]), Meaning::From),
        (only(&["to next successor nach vers para hasta", JOB, FAMILY]), Meaning::To),
        (only(&[FAMILY, JOB, ID]), Meaning::Family),
        (only(&[NOTES, JOB, ID]), Meaning::Notes),
        (only(&[MACHINE, ID, "name"]), Meaning::Machine),
        (only(&[JOB, ID]), Meaning::Job),
        (only(&[ID, "0"]), Meaning::Id),
        (only(&[DURATION, "process run cycle operation"]), Meaning::Duration),
        (only(&["first initial", JOB]), Meaning::First),
        (only(&[DOUBTFUL, JOB, DURATION, "kg"]), Meaning::Doubtful),
    ];
    tests.into_iter().find(|test| test.0).map_or(Meaning::Other, |test| test.1)
}

/// Whether a heading with a word for "total" says no more than that.
pub fn is_plain_total(heading: &str) -> bool {
    words(heading)
        .iter()
        .all(|word| [TOTAL, DURATION, FILLER, JOB, SETUP, "grand row"].iter().any(|list| has(list, word)))
}

/// The words of a title such as "Saw setup times" that name a machine. Empty if it names none.
pub fn subject_of_setups(title: &str) -> Vec<String> {
    let general = [SETUP, DURATION, FILLER, FAMILY, "matrix list table from to by machines"];
    words(title).into_iter().filter(|word| !general.iter().any(|list| has(list, word))).collect()
}

/// The letters and the number of a label such as `J1` or `p_machine 12`.
pub fn numbered(text: &str) -> Option<(String, usize)> {
    let text = without_unit(text);
    let stem = text.trim_end_matches(|mark: char| mark.is_ascii_digit());
    Some((words(stem).pop().unwrap_or_default(), text[stem.len()..].parse().ok()?))
}

pub fn is_numbered_job(text: &str) -> bool {
    numbered(text).is_some_and(|(stem, _)| stem == "j" || has(JOB, &stem))
}

pub fn is_numbered_machine(text: &str) -> bool {
    numbered(text).is_some_and(|(stem, _)| has("m mc op", &stem) || has(MACHINE, &stem))
}

pub fn is_like_machine(text: &str) -> bool {
    is_numbered_machine(text) || words(text).iter().any(|word| has(MACHINE_NAMES, word) || has(MACHINE, word))
}

/// Whether two labels belong to one series, as `A` and `B` or `Lot 7` and `Lot 9` do.
pub fn are_alike(one: &str, other: &str) -> bool {
    let is_letter = |text: &str| text.len() == 1 && text.starts_with(char::is_alphabetic);
    let stem = |text| numbered(text).map(|(stem, _)| stem);
    (is_letter(one) && is_letter(other)) || (stem(one).is_some() && stem(one) == stem(other))
}

/// What people and spreadsheets put where a number is lacking.
pub fn is_placeholder(text: &str) -> bool {
    let is_error = text.starts_with('#') && (text.ends_with(['!', '?']) || text == "#N/A");
    is_error || has("n/a na nan null none tbd ? ?? - – — inf infinity", &text.to_lowercase())
}

/// What a heading says about the numbers under it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scale {
    pub unit: Option<Unit>,
    /// `1:30` is a minute and a half.
    pub is_minutes_and_seconds: bool,
}

impl Scale {
    /// The scale that the whole text names, such as `min`, `[h]` or `mm:ss`.
    pub fn named(text: &str) -> Option<Self> {
        let text = text.trim_matches(['(', ')', '[', ']', '（', '）', ' ']).trim_start_matches("in ");
        match text.to_lowercase().as_str() {
            "mm:ss" | "m:ss" | "min:sec" => Some(Self { unit: None, is_minutes_and_seconds: true }),
            "h:mm" | "hh:mm" | "h:mm:ss" | "hh:mm:ss" => Some(Self::default()),
            // "Oven (D)" is more likely the fourth oven than a time in days.
            _ if text == "D" => None,
            _ => Unit::parse(text).map(|unit| Self { unit: Some(unit), ..Self::default() }),
        }
    }

    /// The scale of a heading such as `Saw (min)`, `saw_hours` or `Minutes`.
    pub fn of_heading(text: &str) -> Self {
        if text.starts_with('\'') || text.contains(": '") {
            return Self::default();
        }
        let last_word =
            || words(text).pop().filter(|word| has("min mins minutes hours hrs sec secs seconds days", word));
        Self::named(&text[without_unit(text).len()..]).or_else(|| Self::named(&last_word()?)).unwrap_or_default()
    }
}

pub fn without_unit(text: &str) -> &str {
    match text.rfind(['(', '[', '（']) {
        Some(open) if Scale::named(&text[open..]).is_some() => text[..open].trim_end(),
        _ => text,
    }
}

//! The names of months and weekdays. Any beginning of a name stands for it, if no other name begins so.

const MONTHS: [&str; 11] = [
    "january february march april may june july august september october november december",
    "januar februar märz april mai juni juli august september oktober november dezember",
    "jänner feber mrz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
    "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "januari februari maret april mei juni juli agustus september oktober november desember",
];

/// From Monday. A bar parts the names of one day.
const WEEKDAYS: [&str; 13] = [
    "mondays tuesdays wednesdays|weds thursdays fridays saturdays sundays",
    "montags dienstags mittwochs donnerstags freitags samstags sonntags",
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "lunes martes miércoles|miercoles jueves viernes sábado|sabado domingo",
    "segunda terça|terca quarta quinta sexta sábado|sabado domingo",
    "lunedì|lunedi martedì|martedi mercoledì|mercoledi giovedì|giovedi venerdì|venerdi sabato domenica",
    "poniedziałek|pn wtorek środa czwartek piątek|pt sobota|sb niedziela|nd",
    "pazartesi|pzt salı çarşamba perşembe cuma|cum cumartesi|cmt pazar|paz",
    "понедельник|пн вторник среда четверг|чт пятница|пт суббота|сб воскресенье|вс",
    "senin selasa rabu kamis jumat sabtu minggu",
    "周一|星期一 周二|星期二 周三|星期三 周四|星期四 周五|星期五 周六|星期六 周日|星期日|星期天",
    "月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日",
    "월요일 화요일 수요일 목요일 금요일 토요일 일요일",
];

const EVERY_DAY: &str = "daily|all|all days|every day|everyday|täglich|tous les jours|todos los días|todos os dias|\
    tutti i giorni|codziennie|her gün|ежедневно|setiap hari|每天|毎日|매일";
const WORKING_DAYS: &str = "weekdays|weekday|workdays|working days|wochentags|en semaine|laborables|dias úteis|\
    feriali|dni robocze|hafta içi|будни|hari kerja|工作日|平日|평일";
const WEEKEND: &str = "weekend|weekends|week-end|wochenende|fin de semana|fim de semana|hafta sonu|выходные|\
    akhir pekan|周末|週末|주말";
const THROUGH: &str = "to through thru bis à au a al do по sampai 至 到";
const AND: &str = "and und et y e i ve и dan feira";

/// `word` is in lower case.
fn position(names: &str, word: &str) -> Option<i8> {
    let having = |test: &dyn Fn(&str) -> bool| {
        let mut found = (0..).zip(names.split(' ')).filter(|(_, entry)| entry.split('|').any(test));
        found.next().filter(|_| found.next().is_none()).map(|(index, _)| index)
    };
    having(&|name| name == word).or_else(|| having(&|name| name.starts_with(word)))
}

/// From 1.
pub fn month(word: &str) -> Option<i8> {
    MONTHS.iter().filter(|_| word.chars().count() >= 3).find_map(|names| position(names, word)).map(|index| index + 1)
}

/// From 0 for Monday.
pub fn weekday(word: &str) -> Option<i8> {
    WEEKDAYS.iter().filter(|_| word.len() >= 2).find_map(|names| position(names, word))
}

/// The days, from Monday, of a text such as `Mon-Fri`, `Mo, Mi, Sa`, `1-5` or `weekdays`.
pub fn weekdays(text: &str) -> Option<[bool; 7]> {
    let text = text.trim().to_lowercase();
    let named = [(EVERY_DAY, 0..7), (WORKING_DAYS, 0..5), (WEEKEND, 5..7)];
    if let Some((_, days)) = named.iter().find(|(names, _)| names.split('|').any(|name| name == text)) {
        return Some(std::array::from_fn(|day| days.contains(&day)));
    }
    let text = text.replace("-feira", "").replace(['-', '–', '—', '~', '～', '〜', '至', '到'], " to ");
    let is_in = |list: &str, word: &str| list.split(' ').any(|entry| entry == word);
    let words = text.split(|mark: char| !mark.is_alphanumeric()).filter(|word| !word.is_empty() && !is_in(AND, word));
    // "Do" and "Di" are other days in other languages, so all the words must be of one.
    let in_language = |names: &str| {
        let (mut days, mut last, mut is_range) = ([false; 7], None, false);
        for word in words.clone() {
            let Some(day) = position(names, word).filter(|_| word.len() > 1 || !is_in(THROUGH, word)) else {
                is_range = (is_in(THROUGH, word) && last.is_some()).then_some(true)?;
                continue;
            };
            let from = last.filter(|_| is_range).unwrap_or(day);
            (0..=(day - from).rem_euclid(7)).for_each(|later| days[(from + later) as usize % 7] = true);
            (last, is_range) = (Some(day), false);
        }
        (last.is_some() && !is_range).then_some(days)
    };
    WEEKDAYS.into_iter().chain(["1 2 3 4 5 6 7"]).find_map(in_language)
}

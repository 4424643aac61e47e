//! What a column of numbers is taken for.

use blockflow::internals::formats::{Answer, Note, ReadOptions, Reading, Role, interpret, text};
use blockflow::internals::model::{JobField, Plan};

use crate::{check_refused, read, times};

const DUE: Role = Role::Field(JobField::Due);

fn interpreted(table: &str) -> (Reading, Result<Vec<Plan>, String>) {
    let result = interpret(&text::grid(table, None).unwrap(), &ReadOptions::default());
    (result.reading, result.outcome.map_err(|problem| problem.message))
}

fn with_third(heading: &str) -> String {
    format!("Job;Saw;Drill;{heading}\nA;4;7;3\nB;6;2;1\nC;3;5;9\n")
}

fn warnings(table: &str) -> Vec<Note> {
    let (reading, outcome) = interpreted(table);
    assert!(outcome.is_ok(), "{outcome:?}");
    reading.notes.into_iter().filter(|note| note.is_warning).collect()
}

#[test]
fn headings_are_known_in_thirteen_languages() {
    for (role, headings) in [
        (
            DUE,
            "Requested date|ShipDate|Need by|d_j|Lieferdatum|Date de livraison|FECHA DE ENTREGA|Data de entrega|Data di consegna|Data dostawy|Teslim Tarihi|Дата отгрузки|Tanggal pengiriman|交货日期|納品日|납기일",
        ),
        (
            Role::Field(JobField::Release),
            "Release date|Earliest start|r(j)|Freigabedatum|Date de disponibilité|Fecha de liberación|Data de liberação|Data di rilascio|Data dostępności|Geliş tarihi|Дата поступления|Tanggal rilis|释放时间|投入日|투입일",
        ),
        (Role::Field(JobField::Weight), "Job weight|wj|Gewichtung|Poids|Peso|Waga|Ağırlık|Вес|Bobot|权重|重み|가중치"),
        (
            Role::Priority,
            "Priority|Priorität|Priorite|Prioridad|Prioridade|Priorità|Priorytet|ÖNCELİK|Приоритет|Prioritas|优先级|優先度|우선순위",
        ),
        (
            Role::Detail,
            "Unit cost|Setup cost|Stückkosten|Coût|Precio|Custo|Prezzo|Koszt|Maliyet|Стоимость|Biaya|成本|原価|비용|Weight (kg)|Foo [%]|Foo (€)|Foo kg",
        ),
    ] {
        for heading in headings.split('|') {
            let (reading, outcome) = interpreted(&with_third(heading));
            assert_eq!((reading.columns.get(3), outcome.err()), (Some(&role), None), "{heading}");
        }
    }
    for heading in "Qty (cases)|Order qty|Total quantity|Bestellmenge|Qté|Cantidad|Qtde|Quantità|Ilość|Miktar|Кол-во|Jumlah|订单数量|個数|수량".split('|') {
        assert_eq!(times(&read(format!("Job;Saw (min/pc);Oven (min);{heading}\nA;4;7;3"))), "12 7", "{heading}");
    }
    for header in [
        "Auftrag;Vorgang;Maschine;Dauer",
        "Commande;Étape;Poste de travail;Durée",
        "Ordem;Sequência;Centro de trabalho;Tempo",
        "Ordine;Fase;Centro di lavoro;Durata",
        "Zlecenie;Nr operacji;Stanowisko;Czas",
        "Sipariş;Sıra;Makine;Süre",
        "Заказ;Шаг;Оборудование;Длительность",
        "Pesanan;Urutan;Mesin;Waktu",
        "工单;工序;设备;加工时间",
        "オーダー;工順;装置;処理時間",
        "주문;순서;설비;가공 시간",
    ] {
        assert_eq!(times(&read(format!("{header}\nA;2;Y;7\nA;1;X;4\nB;1;X;6\nB;2;Y;2"))), "4 7 / 6 2", "{header}");
    }
}

#[test]
fn machines_with_such_words_in_their_names_stay_machines() {
    for heading in
        "Weight check|Release agent|Date stamp|Price labeller|Shipping|Machine I|M2|FT|Box|Press (L)|Deburr|After"
            .split('|')
    {
        let table = with_third(heading);
        assert_eq!((read(&table).instance.machines[2].name.as_str(), warnings(&table).len()), (heading, 0));
    }
    assert_eq!(times(&read("Job,Saw,Phase\nA,4,18\nB,6,19")), "4 18 / 6 19");
    assert_eq!(times(&read("Job,A,B,C,D\nX,1,2,3,4")), "1 2 3 4");
    assert_eq!(times(&read("Job,Foo,Bar,Equipment\nA,4,7,jig\nB,6,2,jig")), "4 7 / 6 2");
}

#[test]
fn one_sign_against_a_machine_gives_a_warning_and_two_a_question() {
    for table in [
        "Job,Cut (min),Weld (min),Foo\nA,4,7,3\nB,6,2,1",
        "Job,Cut,Weld,Foo\nA,4,7,300\nB,6,2,120",
        "Job,Cut,Weld,Foo\nA,4,7,30\nB,6,2,12\nC,3,5,25",
        "Job,Cut,Weld,Qty left over\nA,4,7,3\nB,6,2,1",
    ] {
        let [warning] = &warnings(table)[..] else { panic!("{table}") };
        assert!(warning.text.contains("column 4"), "{}", warning.text);
        assert!(warning.offers.iter().any(|offer| offer.answer == Answer::Column(3, DUE)));
    }
    check_refused("Job,Cut (min),Weld (min),Foo\nA,4,7,300\nB,6,2,120", &["column 4", "ambiguous", "no unit", "scale"]);
    assert_eq!(warnings("Job,Cut (min),Weld (min),Oven\nA,4,7,300\nB,6,2,120"), []);
}

#[test]
fn an_export_keeps_machines_whose_names_have_since_become_words() {
    let plan = read(
        "Job,Peso,After,Not before,Ship date,Mixer (cases/h),Mesin,'Release\nToplam,1,2,3,4,5,6,7\n\n[Settings]\nVersion,1\n",
    );
    let names = ["Peso", "After", "Not before", "Ship date", "Mixer (cases/h)", "Mesin", "Release"];
    assert_eq!((Vec::from_iter(plan.instance.machine_names()), times(&plan)), (names.to_vec(), "1 2 3 4 5 6 7".into()));
}

#[test]
fn the_order_number_names_the_job_and_the_rest_is_kept() {
    let plan = read("No,Product,Order no,Family,Saw,Cost,Notes\n1,Chair,17,Oak,4,9.5,rush\n2,Chair,12,Ash,6,8,");
    let details = [("Product", "Chair"), ("Family", "Oak"), ("Cost", "9.5"), ("Notes", "rush")];
    let job = &plan.instance.jobs[0];
    assert_eq!(
        (job.name.as_str(), &job.details[..]),
        ("17", &details.map(|(one, other)| (one.into(), other.into()))[..])
    );
    assert_eq!(read("Order,Product,Saw\n1,Chair,4\n2,Desk,6").instance.jobs[1].name, "Desk");
}

#[test]
fn priorities_become_weights_and_predecessors_are_found_by_name() {
    let weights = |table| Vec::from_iter(read(table).instance.jobs.iter().map(|job| job.weight));
    assert_eq!(weights("Job,Saw,Priority\nA,4,1\nB,6,5\nC,3,\nD,3,2"), [5, 1, 1, 4]);
    assert_eq!(weights("Job,Saw,Priority\nA,4,low\nB,6,High\nC,3,normal"), [1, 3, 2]);
    let plan = read("Job;Saw;Predecessors\nTop plate;4;Frame\nFrame;6;\nPaint;3;frame, Top plate");
    assert_eq!((&plan.instance.jobs[2].after[..], &plan.order[..]), (&[1, 0][..], &[1, 0, 2][..]));
    check_refused("Job,Saw,After\nA,4,\nB,6,Z\nC,1,A", &["row 3, column 3", "no job \"Z\""]);
    check_refused("Job,Saw,Weight\nA,4,12.5\nB,6,80", &["ambiguous", "heavy"]);
}

#[test]
fn units_are_found_wherever_they_stand() {
    for (table, expected) in [
        ("Job;Saw, min;Oven in h\nA;4;2", "4 120"),
        ("Job;Kesim (dk);Fırın (saat)\nA;4;2", "4 120"),
        ("Job;Saw;Oven;Foo\n;min;h;kg\nA;4;2;9", "4 120"),
        ("Job,Machine,Time,Unit\nA,Saw,4,MIN\nA,Oven,2,H", "4 120"),
        ("Job;Qty;Saw (min/100 pcs);Oven (pcs/h)\nA;50;8;25", "4 120"),
        ("Job;Qty;Saw (min/pc);Oven (h/batch)\nA;10000;0,0004;2", "4 120"),
        ("Job,Saw,,Oven,\n,Setup,Run (min),Setup,Run (h)\nA,0,4,0,2", "4 120"),
    ] {
        assert_eq!(times(&read(table)), expected, "{table}");
    }
    check_refused("Job,Qty,Saw (min/pc)\nA,1.200,4", &["1.200", "ambiguous"]);
    check_refused("Job,Mixer (pcs/h)\nA,200", &["rates", "Quantity"]);
    check_refused("Job,Saw (mm:ss)\nA,25:30:00", &["ambiguous", "hours"]);
}

#[test]
fn a_job_shop_is_refused_in_every_form() {
    for table in [
        "Job,Step,Machine,Time\nA,1,M1,4\nA,2,M2,7\nB,1,M2,6\nB,2,M1,2",
        "Job,Cut,Weld,Route\nA,4,7,Cut > Weld\nB,6,2,Weld > Cut",
        "Job,Op 1,Time 1,Op 2,Time 2,Op 3,Time 3\nA,1,4,2,7,3,5\nB,2,6,1,9,3,8\nC,3,6,1,4,2,8",
        "2 2\n0 4 1 7\n1 6 0 2",
    ] {
        check_refused(table, &["different routes"]);
    }
}

#[test]
fn names_match_whatever_their_unicode_form_or_spaces() {
    let plan = read("Job,Säge\nTür 1,4\nＢ,6\n\nSetups Sa\u{308}ge\n,Tu\u{308}r\u{a0}1,B\nTu\u{308}r  1,0,3\nB,5,0");
    assert_eq!(plan.instance.setups.time(0, Some(1), 0), 5_000);
}

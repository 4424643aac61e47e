//! The files in fixtures/workbooks hold one plan, as written by openpyxl, xlwt and odfpy.

use std::io::{Cursor, Write};

use blockflow::internals::formats::{Answer, Grid, ReadOptions, interpret, workbook};
use rust_xlsxwriter::Workbook;

use crate::{check_refused, fixture, read, times};

fn zipped(name: &str, content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(content).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn time_cells_and_further_sheets_are_read_in_every_format() {
    for extension in ["xlsx", "xls", "ods"] {
        let plan = read(fixture(&format!("workbooks/plan.{extension}")));
        assert_eq!((times(&plan).as_str(), plan.instance.unit.as_deref()), ("90 20 / 45 120", Some("min")));
        assert_eq!([0, 1].map(|machine| plan.instance.setups.time(machine, Some(1), 0)), [7_500, 4_000]);
    }
}

#[test]
fn a_grid_survives_the_way_from_a_worker() {
    let grid = workbook::grid(&fixture("workbooks/plan.xlsx")).unwrap();
    assert_eq!(serde_json::from_str::<Grid>(&serde_json::to_string(&grid).unwrap()).unwrap(), grid);
}

#[test]
fn two_sheets_of_jobs_raise_a_question() {
    let mut book = Workbook::new();
    for time in [1.125, 2.125] {
        book.add_worksheet()
            .write_row(0, 0, ["Job", "Saw"])
            .unwrap()
            .write(1, 0, "A")
            .unwrap()
            .write(1, 1, time)
            .unwrap();
    }
    let (grid, mut options) = (workbook::grid(&book.save_to_buffer().unwrap()).unwrap(), ReadOptions::default());
    let answer = interpret(&grid, &options).outcome.unwrap_err().choices[1].answer;
    assert_eq!(answer, Answer::Sheet(1));
    options.apply(answer);
    assert_eq!(times(&interpret(&grid, &options).outcome.unwrap()[0]), "2.125");
}

#[test]
fn a_small_workbook_that_unpacks_to_a_huge_one_is_refused_before_it_takes_memory() {
    let honest = zipped("xl/sharedStrings.xml", &vec![b' '; 40_000_000]);
    let mut lying = honest.clone();
    while let Some(at) = lying.windows(4).position(|bytes| bytes == 40_000_000_u32.to_le_bytes()) {
        lying[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    let repeats = r#"<table:table><table:table-row table:number-rows-repeated="9000"><table:table-cell
        table:number-columns-repeated="9000" office:value="1"/></table:table-row></table:table>"#;
    for (file, cause) in
        [(honest, "unpacks to 40 MB"), (lying, "damaged"), (zipped("content.xml", repeats.as_bytes()), "limit")]
    {
        assert!(allocation_counter::measure(|| check_refused(&file, &[cause])).bytes_max < 2_000_000);
    }
}

#[test]
fn repeats_are_found_however_the_xml_is_written() {
    let row = r#"<table:table-row table:number-rows-repeated = '9000'>"#;
    let cell = r#"<table:table-cell table:number-columns-repeated="9000" office:value="1"/>"#;
    let disguised = [
        format!(r#"{row}<!-- <table:table> -->{cell}"#),
        format!(
            r#"<table:table-row table:style-name="number-rows-repeated 1" table:number-rows-repeated="9000">{cell}"#
        ),
        format!(r#"{row}<table:table-cell><table:table><table:table-row/></table:table></table:table-cell>{cell}"#),
        format!(r#"{row}<table:table-cell office:value-type="string"><text:s text:c="30000"/></table:table-cell>"#),
    ];
    for rows in disguised {
        let content = format!("<table:table>{rows}</table:table-row></table:table>");
        check_refused(zipped("content.xml", content.as_bytes()), &["limit"]);
    }
}

#[test]
fn a_cut_or_foreign_file_is_refused() {
    check_refused(&fixture("workbooks/plan.xlsx")[..900], &["damaged"]);
    check_refused(zipped("letter.txt", b"Hello"), &["not XLSX"]);
    check_refused((0..=255).cycle().take(2000).collect::<Vec<u8>>(), &["not a text file"]);
}

//! What Poppler's `pdftotext`, an independent reader, finds in our PDFs.

use std::collections::BTreeMap;
use std::process::Command;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use watchdesk_paper::sheet::{self, RowKind};
use watchdesk_paper::{Error, Form, FormData, Job, PageSetup, Paper, Rank, Row, Style, Text, excel, pdf};

/// Its own words use only capitals, `Page … of …` and digits, so they can be told from the data.
const FORM: &str = r#"
format = 1
title = "TRIAL"
data = "trial"
[[block]]
type = "title"
[[block]]
type = "table"
rows = "rows"
column = [
  { heading = "FIRST", value = "a", width = 1 },
  { heading = "SECOND", value = "b", width = 4, group = "BOTH", align = "center" },
  { heading = "THIRD", value = "c", width = 2, group = "BOTH", align = "right" },
]
[[block]]
type = "signatures"
signatures = [{ label = "SIGNED", value = "signer", role = "ROLE" }]
"#;

struct Word {
    text: String,
    left: f32,
    top: f32,
    right: f32,
    bottom: f32,
}

struct Page {
    width: f32,
    height: f32,
    words: Vec<Word>,
}

impl Page {
    fn text(&self) -> String {
        self.words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
    }
}

fn table(rows: Vec<Row>) -> [FormData; 1] {
    [FormData { tables: BTreeMap::from([("rows".to_owned(), rows)]), ..FormData::default() }]
}

fn print(copies: &[FormData], paper: Paper, landscape: bool) -> Vec<Page> {
    let form = Form { landscape, ..Form::parse(FORM).unwrap() };
    let made = pdf(&[Job { form: &form, stationery: &PageSetup { paper, ..PageSetup::default() }, copies }], &|_| true)
        .unwrap();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, made.bytes).unwrap();
    let output =
        Command::new("pdftotext").arg("-bbox").arg(file.path()).arg("-").output().expect("poppler-utils is installed");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");

    let mut pages: Vec<Page> = Vec::new();
    for line in String::from_utf8(output.stdout).unwrap().lines().map(str::trim) {
        let number = |position: usize| line.split('"').nth(2 * position + 1).unwrap().parse::<f32>().unwrap();
        if line.starts_with("<page ") {
            pages.push(Page { width: number(0), height: number(1), words: Vec::new() });
        } else if line.starts_with("<word ") {
            let escaped = line.split_once('>').unwrap().1.trim_end_matches("</word>");
            let text = escaped
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&apos;", "'")
                .replace("&amp;", "&");
            let word = Word { text, left: number(0), top: number(1), right: number(2), bottom: number(3) };
            pages.last_mut().unwrap().words.push(word);
        }
    }
    assert_eq!(pages.len(), made.pages);
    pages
}

#[test]
fn every_character_given_to_a_table_comes_out_inside_its_column() {
    let letter = "[bcdhijklmnqrstuvwxyzñ₱³é≤()<>&=*+,./\\\\\"'-]";
    let word = prop_oneof![30 => string(&format!("{letter}{{1,12}}")), 1 => string(&format!("{letter}{{300}}"))];
    let blank = prop_oneof![9 => Just(" "), 1 => Just("\n")];
    let style = prop_oneof![Just(Style::Plain), Just(Style::Bold), Just(Style::Italic), Just(Style::Struck)];
    let piece = (word, blank, style);
    let cell =
        prop_oneof![12 => prop::collection::vec(piece.clone(), 0..12), 1 => prop::collection::vec(piece, 200..500)];
    let rows = prop::collection::vec([cell.clone(), cell.clone(), cell], 1..14);
    let paper = prop_oneof![Just(Paper::A4), Just(Paper::Letter), Just(Paper::Folio)];

    let config = Config { cases: 40, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[11; 32]));
    let outcome = runner.run(&(rows, paper, any::<bool>()), |(rows, paper, landscape)| {
        let mut given = [const { Vec::new() }; 3];
        let rows = rows.iter().map(|cells| {
            cells.iter().zip(["a", "b", "c"]).zip(&mut given).fold(Row::default(), |row, ((pieces, column), given)| {
                given.extend(pieces.iter().flat_map(|(word, ..)| word.chars()));
                row.with(
                    column,
                    pieces.iter().fold(Text::default(), |text, (word, blank, style)| {
                        text.then(*style, format!("{word}{blank}"))
                    }),
                )
            })
        });
        let pages = print(&table(rows.collect()), paper, landscape);

        let mut found = [const { Vec::new() }; 3];
        for page in &pages {
            // The columns share the width between margins of 32 points as 1 : 4 : 2.
            let edges = [0.0, 1.0, 5.0, 7.0].map(|share| 32.0 + (page.width - 64.0) * share / 7.0);
            let footer = page.words.iter().find(|word| word.text == "Page").unwrap().top;
            let mut words: Vec<&Word> = page.words.iter().collect();
            words.retain(|word| !word.text.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit()));
            // A row that runs on to a new page is headed there by its first words.
            let repeated = page.words.iter().find(|word| word.text == "(continued)").map(|word| word.top);
            words.retain(|word| repeated.is_none_or(|top| (word.top - top).abs() > 1.0));
            words.retain(|word| word.text != "Page" && word.text != "of");
            words
                .sort_by(|a, b| ((a.top / 2.0).round(), a.left).partial_cmp(&((b.top / 2.0).round(), b.left)).unwrap());
            for word in words {
                prop_assert!(
                    word.top >= 32.0 && word.bottom <= footer && footer < page.height,
                    "{} leaves the page",
                    word.text
                );
                let column = edges.windows(2).position(|edge| word.left >= edge[0] && word.right <= edge[1]);
                prop_assert!(column.is_some(), "{} crosses a rule", word.text);
                found[column.unwrap()].extend(word.text.chars());
            }
        }
        prop_assert_eq!(found, given);
        Ok(())
    });
    outcome.unwrap();
}

fn string(pattern: &str) -> BoxedStrategy<String> {
    prop::string::string_regex(pattern).unwrap().boxed()
}

#[test]
fn signatures_never_stand_alone_and_every_page_has_its_header_and_number() {
    // Enough counts that the table's end falls at every height of a page, as rows and as one tall row.
    for count in 25..=62 {
        let many = (0..count).map(|n| Row::default().with("b", format!("row{n}"))).collect();
        let tall = vec![Row::default().with("b", (0..count + 12).map(|n| format!("row{n}\n")).collect::<String>())];
        for rows in [many, tall] {
            let pages = print(&table(rows), Paper::A4, true);
            for (number, page) in (1..).zip(&pages) {
                let text = page.text();
                assert!(text.contains("row") && text.contains("THIRD"), "{count} rows, page {number}: {text}");
                assert!(text.contains(&format!("Page {number} of {}", pages.len())));
                assert_eq!([text.contains("SIGNED"), text.contains("ROLE")], [number == pages.len(); 2]);
            }
        }
    }
}

#[test]
fn a_heading_is_repeated_over_the_members_that_run_on() {
    let heading = Row { rank: Rank::Heading, ..Row::default() }.with("a", "Kennon");
    let members = (0..40).map(|n| Row { rank: Rank::Member, ..Row::default() }.with("a", format!("part{n}")));
    let pages = print(&table(std::iter::once(heading).chain(members).collect()), Paper::A4, true);
    assert!(pages[1].text().contains("Kennon (continued)"));
}

#[test]
fn an_empty_table_says_nil_and_a_blank_form_does_not() {
    assert!(print(&table(Vec::new()), Paper::A4, false)[0].text().contains("Nil"));
    let blank = print(&[], Paper::A4, false);
    assert_eq!(blank.len(), 1);
    assert!(blank[0].text().contains("SIGNED") && !blank[0].text().contains("Nil"));
}

#[test]
fn each_paper_has_its_size() {
    for (paper, width, height) in [(Paper::A4, 8.27, 11.69), (Paper::Letter, 8.5, 11.0), (Paper::Folio, 8.5, 13.0)] {
        let page = &print(&[], paper, false)[0];
        assert!((page.width / 72.0 - width).abs() < 0.01 && (page.height / 72.0 - height).abs() < 0.01);
    }
}

#[test]
fn a_long_table_keeps_its_order_and_gives_the_same_bytes_twice() {
    let names: Vec<String> = (0..1500).map(|n| format!("row{n}")).collect();
    let mut rows: Vec<Row> = names.iter().map(|name| Row::default().with("a", name)).collect();
    rows.push(Row::default().with("b", "Peñaranda \u{378}"));
    let form = Form::parse(FORM).unwrap();
    let copies = table(rows);
    let words = print(&copies, Paper::A4, true).into_iter().flat_map(|page| page.words).map(|word| word.text);
    let (printed, others): (Vec<String>, Vec<String>) = words.partition(|word| word.starts_with("row"));
    assert_eq!(printed, names);
    assert!(others.contains(&"Peñaranda".to_owned()), "a letter that only the last page has is embedded");

    let job = Job { form: &form, stationery: &PageSetup::default(), copies: &copies };
    let [first, second] = [(); 2].map(|()| pdf(&[job], &|_| true).unwrap());
    assert!(first.bytes == second.bytes);
    assert_eq!(Vec::from_iter(first.missing), ['\u{378}']);
}

#[test]
fn cancelling_stops_the_work() {
    let form = Form::parse(FORM).unwrap();
    let job = Job { form: &form, stationery: &PageSetup::default(), copies: &[] };
    assert!(matches!(pdf(&[job], &|done| done < 0.3), Err(Error::Cancelled)));
    assert!(matches!(excel(&[job], &|done| done < 0.3), Err(Error::Cancelled)));
}

#[test]
fn a_workbook_keeps_formulas_as_text_and_overlong_text_whole() {
    let form = Form::parse(FORM).unwrap();
    let long = "word ".repeat(8000) + "end";
    let copies = table(vec![Row::default().with("a", "=SUM(A1)").with("c", "0917"), Row::default().with("b", &long)]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(
        &file,
        excel(&[Job { form: &form, stationery: &PageSetup::default(), copies: &copies }], &|_| true).unwrap(),
    )
    .unwrap();

    let found =
        sheet::find_table(&sheet::read(file.path()).unwrap(), sheet::Layout::of(&form, &Default::default())).unwrap();
    let rows: Vec<_> = found.rows.iter().filter(|row| row.kind == RowKind::Data).collect();
    assert_eq!(rows[0].cells["a"], sheet::Value::Text("=SUM(A1)".into()));
    assert_eq!(rows[0].cells["c"], sheet::Value::Text("0917".into()));
    assert_eq!(rows[1..].iter().map(|row| row.cells["b"].to_string()).collect::<String>(), long);
}

#[test]
fn a_mistake_in_a_form_file_is_given_with_its_line() {
    let line_of = |from: &str, to: &str| Form::parse(&FORM.replace(from, to)).unwrap_err().line;
    assert_eq!(line_of("data = \"trial\"", "data = trial"), 4);
    assert_eq!(line_of("format = 1", "format = 2"), 2);
    assert_eq!(line_of("width = 4", "width = 0"), 12);
}

//! Spreadsheets as people save them.

use std::io::{Cursor, Write};
use std::path::Path;

use rust_xlsxwriter::Workbook;
use watchdesk_paper::Column;
use watchdesk_paper::sheet::{self, Layout, Refusal, RowKind, Sheet, Taught};

/// `B2` of the first sheet, as text.
fn cell(sheets: &[Sheet], place: &str) -> String {
    let column = u32::from(place.as_bytes()[0] - b'A');
    let row = place[1..].parse::<u32>().unwrap() - 1;
    sheets[0].rows.get(&row).and_then(|cells| cells.get(&column)).map(ToString::to_string).unwrap_or_default()
}

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn ods(rows: &str) -> Vec<u8> {
    zipped(&[(
        "content.xml",
        format!("<office:document-content><table:table table:name='S'>{rows}</table:table></office:document-content>")
            .as_bytes(),
    )])
}

/// The expected values are those that xlrd and openpyxl give, or that stand in the file's own text.
#[test]
#[ignore = "needs ../shared/samples"]
fn each_sample_is_read_rightly_or_refused_with_its_cause() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../../shared/samples/sheets/quirks");
    let read = |name: &str| sheet::read(&folder.join(name));
    let in_1904 = [("A1", "2021-01-01"), ("A2", "2021-01-02"), ("A3", "255:10"), ("B3", "17")];
    let samples: [(&str, &[(&str, &str)]); 12] = [
        ("date.ods", &[("A1", "2021-01-01"), ("A2", "2021-01-01 10:10"), ("A3", "10:10"), ("B2", "16")]),
        ("date_1904.xls", &in_1904),
        ("date_1904.xlsx", &in_1904),
        ("errors.xlsx", &[("A1", "#DIV/0!"), ("A5", "#REF!")]),
        ("excel_saved_as_html.htm", &[("B1", "W .09"), ("E1", "W 4"), ("D2", "10 px"), ("H2", "W 16")]),
        ("formulas_cached.xls", &[("B2", "МОСКВА Москва"), ("B3", "0.142857142857143"), ("B4", "ABCDEF")]),
        ("hxl_latin1.csv", &[("A1", "Qué?"), ("A4", "001"), ("G4", "Panamá")]),
        ("hxl_merged_headers.xlsx", &[("A1", "¿Qué?"), ("D5", "UNICEF")]),
        ("merged_cells.ods", &[("A2", "A"), ("C3", "C")]),
        ("merged_range.xls", &[("A1", "A1"), ("C4", "C4")]),
        ("no_codepage_record.xls", &[("A2", "25250"), ("B2", "MAMMA OGGI CUCINO IO!")]),
        ("number_rows_repeated.ods", &[("A3", "C"), ("A4", ""), ("B6", "D")]),
    ];
    for (name, cells) in samples {
        let sheets = read(name).unwrap();
        for (place, expected) in cells {
            assert_eq!(cell(&sheets, place), *expected, "{name} {place}");
        }
    }
    assert_eq!(read("merged_cells.ods").unwrap()[0].merges, [((1, 0), 2)]);
    assert!(read("merged_range.xls").unwrap()[0].merges.contains(&((0, 4), 1)));
    assert!(read("hxl_merged_headers.xlsx").unwrap()[0].merges.contains(&((3, 8), 6)));
    for name in ["pass_protected.ods", "pass_protected.xlsx", "password_is_pwtest2.xls"] {
        assert!(matches!(read(name), Err(Refusal::Password)), "{name}");
    }
    assert!(matches!(read("codepage_maccentraleurope_biff5.xls"), Err(Refusal::CodePage)));
}

#[test]
fn one_table_reads_alike_in_every_format() {
    let utf16: Vec<u8> = "\u{feff}Road\tCost\nPeña & Co\t1,250\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let page = b"<meta charset=windows-1252><style>td{}</style><table><tr><th>Road<th>Cost<tr><td>Pe\xF1a\n &amp; <b>Co</b><td>1,250</table>";
    let xml = "<?xml version='1.0'?><Workbook><Worksheet ss:Name='S'><Table><Row><Cell><Data>Road</Data></Cell></Row>\
               <Row><Cell><Data>Peña &amp; Co</Data></Cell><Cell ss:Index='2'><Data>1,250</Data></Cell></Row></Table></Worksheet></Workbook>";
    let open = ods(
        "<table:table-row/><table:table-row><table:table-cell><office:annotation><text:p>Note</text:p></office:annotation>\
         <text:p>Peña &amp;<text:s/>Co</text:p></table:table-cell><table:table-cell><text:p>1,250</text:p></table:table-cell></table:table-row>",
    );
    for bytes in [&b"Road;Cost\r\nPe\xF1a & Co;1,250\r\n"[..], &utf16, page, xml.as_bytes(), &open] {
        let sheets = sheet::from_bytes(bytes).unwrap();
        assert_eq!([cell(&sheets, "A2"), cell(&sheets, "B2")], ["Peña & Co", "1,250"]);
    }
    assert!(matches!(sheet::from_bytes(&page[..page.len() - 10]), Err(Refusal::Damaged(_))));
}

#[test]
fn ditto_marks_merges_totals_and_a_taught_heading() {
    let page = "<table><tr><td colspan=3>STOCK<tr><td>Item<td>Bodega<td>Count\
                <tr><td rowspan=2>Sand<td>North<td>4<tr><td>-do-<td>5<tr><td>Gravel<td>\"<td>6\
                <tr><td>Total:<td><td>15<tr><td>Noted by:<tr><td>Ana Ensayo</table>";
    let columns =
        ["Item", "Place", "Count"].map(|name| Column { heading: name.into(), value: name.into(), ..Column::default() });
    let taught = Taught::from([(sheet::heading_key("BODEGA"), "Place".to_owned())]);
    let layout = Layout { columns: &columns, form: None, taught: &taught, fewest_columns: 2 };
    let table = sheet::find_table(&sheet::from_bytes(page.as_bytes()).unwrap(), layout).unwrap();
    use RowKind::{Data, Header, Signatures, Title, Totals};
    assert_eq!(
        table.rows.iter().map(|row| row.kind).collect::<Vec<_>>(),
        [Title, Header, Data, Data, Data, Totals, Signatures, Signatures]
    );
    let read =
        table.rows[2..5].iter().map(|row| ["Item", "Place", "Count"].map(|name| row.cells[name].to_string()).join(" "));
    assert_eq!(read.collect::<Vec<_>>(), ["Sand North 4", "Sand North 5", "Gravel North 6"]);
}

#[test]
fn a_small_file_that_would_fill_the_memory_is_refused() {
    let mut corner = Workbook::new();
    corner.add_worksheet().write(1_048_575, 16_383, "x").unwrap();
    let repeated = "<table:table-row table:number-rows-repeated='99999'>\
        <table:table-cell table:number-columns-repeated='200'><text:p>x</text:p></table:table-cell></table:table-row>";
    for (bytes, cause) in [
        (corner.save_to_buffer().unwrap(), "row 1048576, column 16384"),
        (zipped(&[("xl/worksheets/sheet1.xml", &vec![b' '; 41 << 20])]), "unpacks to more than 40 MB"),
        (ods(repeated), "more than 500000 cells"),
        (
            "<table><tr>".to_owned().into_bytes().into_iter().chain("<td rowspan=99999>x".repeat(9).bytes()).collect(),
            "more than 500000 cells",
        ),
        (vec![b','; 6_000_000], "more than 500000 cells"),
        (vec![b'a'; 21 << 20], "the limit is 20 MB"),
    ] {
        let refusal = sheet::from_bytes(&bytes).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn pasted_cells_are_parted_by_tabs_alone() {
    assert_eq!(sheet::pasted_cells("1,200\r\n3,400\r\n").unwrap(), [["1,200"], ["3,400"]]);
    let pasted = sheet::pasted_cells("6\" pipe\t\t2\n\n\"two\nlines\"\t5").unwrap();
    assert_eq!(pasted, [["6\" pipe", "", "2"], ["", "", ""], ["two\nlines", "5", ""]]);
    assert!(matches!(sheet::pasted_cells("\"never closed\t1\nb\t2"), Err(Refusal::Damaged(_))));
}

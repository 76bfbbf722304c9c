//! A higher office takes in a workbook of each form that it consolidates: one that was typed by hand, or one that was printed.

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each};
use crate::road_network::written;

#[track_caller]
fn take(office: &mut Office, sheet: &str) -> Value {
    let file = written(office, "sheet.tsv", &sheet.replace('|', "\t").replace('¶', "\n"));
    office.receive(&file)
}

fn region() -> Office {
    Office::in_chain("Region XX", "region")
}

const HEAD: &str =
    "DISASTER/INCIDENT NAME : Typhoon SANAY\nAs of : November 10, 2026 8:00 AM\nDistrict Engineering Office : Alon DEO";

fn damage_sheet(rows: &str) -> String {
    format!(
        "SUMMARY OF CALAMITY DAMAGED INFRASTRUCTURE REPORT\n{HEAD}\n\
         Name of Damaged Structure|Location|Type of Infrastructure|Category of Damage|Length/Area/Volume of Damage|Description of Damage|Damage Cost|Estimated Needs\n\
         (1)|(2)|(3)|(4)|(5)|(6)|(7)|(8)\n{rows}\n\nPrepared by:|Approved by:"
    )
}

#[test]
fn a_typed_damage_report_counts_as_its_offices_and_the_next_replaces_it() {
    let mut region = region();
    let rows = "1. Ilaya Bridge|Brgy. Alon|Bridge|Totally|30 m|Collapsed superstructure|5,000,000.00|9,000,000\n\
        2. Una Dike|Brgy. Bato|Flood Control|Partially Damaged|100 m|Scoured facing|250000|\n\
        3. Una Road|Brgy. Bato|Highway?|Partially|10 m|Road slip|1000|2000\nTOTAL||||||6,000,000|9,002,000";
    let first = take(&mut region, &damage_sheet(rows));
    assert_eq!(
        [&first["outcome"], &first["office"], &first["rejected"][0]["row"]],
        [&json!("counted"), &json!("Alon DEO"), &json!(9)]
    );
    assert_in_order(&first["warnings"].to_string(), &["6,000,000.00, but its rows come to 5,251,000.00"]);
    assert_eq!([region.ask("damage")["damage_cost"].clone(), region.list("damage")], [json!("5250000.00"), json!([])]);
    let id = region.ask("damage")["all"][0]["id"].clone();
    region.call("take_up", json!({ "kind": "damage", "id": id }));
    let second = damage_sheet("Ilaya Bridge|Brgy. Alon|Bridge|Totally|30 m|Collapsed superstructure|4,000,000|")
        .replace("8:00", "8:30");
    take(&mut region, &second);
    let listed = region.ask("damage");
    assert_eq!([&listed["damage_cost"], &listed["all"][0]["id"]], [&json!("4000000.00"), &id]);
    assert_in_order(&region.form("dpwh-16-15"), &["Alon DEO", "Ilaya Bridge", "4,000,000.00"]);
}

#[test]
fn a_typed_request_is_checked_against_the_damage_report_and_can_be_evaluated() {
    let mut region = region();
    take(&mut region, &damage_sheet("Ilaya Bridge|Brgy. Alon|Bridge|Totally|30 m|Collapsed superstructure|5,000,000|"));
    // It has no title, and is known by its headings.
    let sheet = format!(
        "{HEAD}\nName of Project/Location|Type of Infrastructure|Level of Urgency|Description of Extent of Damage|Required Scope of Work|Programmed Cost|Justification\n\
         \"Reconstruction of Ilaya Bridge¶Brgy. Alon\"|Bridge|Urgency A|Collapsed|New span|PhP 9,000,000.00|Only crossing\n\
         Repair of Bato Dike|Flood Control|C|Cracks|Patching|100,000|"
    );
    assert_in_order(&take(&mut region, &sheet)["warnings"].to_string(), &["taken as for the QRF"]);
    let requests = region.ask("requests");
    // 40 for its urgency, 30 for reconstruction, 20 for a bridge and 8 for its cost.
    assert_eq!([&requests[0]["score"]["total"], &requests[0]["bars"]], [&json!(98), &json!([])]);
    assert_in_order(&requests[1]["bars"].to_string(), &["in no damage report"]);
    let copy = region.call("take_up", json!({ "kind": "request", "id": requests[0]["id"] }));
    assert_eq!([&copy["eligible"], &copy["programmed_cost"]], [&json!(true), &json!("9000000.00")]);
}

#[test]
fn typed_losses_assets_and_projects_are_added_up() {
    let mut region = region();
    take(
        &mut region,
        &format!(
            "LOSSES\n{HEAD}\nSources of Losses|Location|Amount of Losses|Remarks\nFuel|Alon|1,500.50|\nRope and tarpaulin|Alon|500|"
        ),
    );
    assert_in_order(
        &region.form("dpwh-16-17"),
        &["1. Fuel", "Other related expenditures Rope and tarpaulin", "TOTAL 2,000.50"],
    );

    let lists = "Office: Alon DEO\na. MANPOWER\nName|Position/Designation|Current Location\nBen Ensayo|Engineer II|Alon\n\
        b. EQUIPMENT\nDPCN|Description|Qty|Category|Current Location\nH2-1|Dump Truck|2|1|Alon\n|Chainsaw|three|Light|Alon";
    assert_in_order(take(&mut region, lists)["reason"].as_str().unwrap(), &["several forms", "Type the form's title"]);
    let title = "List of Prepositioned Quick Response Asset (QRA)\nfor Typhoon SANAY\nas of November 10, 2026, 8:00 AM";
    assert_eq!(take(&mut region, &format!("{title}\n{lists}"))["rejected"][0]["column"], "QTY");
    assert_in_order(&region.form("dpwh-16-10"), &["ENGINEER 1 0 1", "DUMP TRUCK 2 0 2", "DEO 1 - Alon DEO"]);

    let projects = "DISTRICT MONTHLY STATUS REPORT ON CALAMITY FUNDED PROJECTS\nAlon DEO\nAs of: November 10, 2026\n\
        \"a. Project Name¶b. Project ID¶c. Limits¶d. Location\"|Funding Source|Infrastructure Type|Appropriation (Php)|Contractor|Start|Planned|Actual|Status|Disbursement|Remarks\n\
        1) a. Repair of Una Dike|QRF|Flood Control|1,000,000|Kathang Builders|October 1, 2026|50%|40%|Ongoing|250,000|\nb. 26A0001\nc. K0001+000\nd. Bato";
    assert_eq!(take(&mut region, projects)["rejected"], json!([]));
    let project = region.call("projects", json!({}))[0].clone();
    assert_eq!(
        [&project["project_id"], &project["location"], &project["actual"], &project["balance"]],
        ["26A0001", "Bato", "40", "750000"]
    );
}

/// The figures of a printed form, in order, without its dates and the numbers of its pages.
fn figures(text: &str) -> Vec<&str> {
    let is_money =
        |word: &&str| word.len() > 3 && word.as_bytes()[word.len() - 3] == b'.' && word.ends_with(char::is_numeric);
    text.split(' ').filter(is_money).collect()
}

/// What follows each "TOTAL" of a printed form, for as long as that is figures.
fn totals(text: &str) -> Vec<String> {
    let is_figure = |word: &&str| word.starts_with(char::is_numeric);
    text.split("TOTAL ").skip(1).map(|rest| rest.split(' ').take_while(is_figure).take(1).collect()).collect()
}

#[test]
fn a_printed_workbook_gives_the_totals_that_its_packet_does() {
    let lower_forms = [
        (
            "district",
            "region",
            &[
                ("01", "01"),
                ("03", "04"),
                ("06", "07"),
                ("08", "08"),
                ("09", "10"),
                ("15", "15"),
                ("16", "16"),
                ("17", "17"),
                ("20", "20"),
            ][..],
        ),
        (
            "region",
            "central",
            &[("04", "04"), ("07", "07"), ("10", "10"), ("14", "14"), ("15", "15"), ("17", "17"), ("20", "20")],
        ),
    ];
    for (level, above, forms) in lower_forms {
        let mut lower = Office::drill_at("dpwh", Some(level));
        let above = Office::drill_at("dpwh", Some(above));
        for (sent, consolidated) in forms {
            let issued = lower.call("issue", json!({ "report": { "form": format!("dpwh-16-{sent}") } }));
            let printed = [Format::Packet, Format::Xlsx].map(|format| {
                let mut higher = above.copied();
                let received = higher.receive(&lower.saved(&issued, format));
                assert_eq!(
                    [&received["outcome"], &received["rejected"]],
                    [&json!("counted"), &json!([])],
                    "{sent}: {received}"
                );
                higher.form(&format!("dpwh-16-{consolidated}"))
            });
            let [by_packet, by_workbook] = &printed;
            assert_eq!((totals(by_packet), figures(by_packet)), (totals(by_workbook), figures(by_workbook)), "{sent}");
        }
    }
}

#[test]
fn the_workbook_of_a_report_does_not_replace_its_packet() {
    let mut district = Office::in_chain("Alon DEO", "district");
    let mut region = region();
    district.add("asset", json!({ "description": "Backhoe", "code": "F17-1", "category": "heavy" }));
    let issued = district.call("issue", json!({ "report": { "form": "dpwh-16-06" } }));
    let files = [Format::Packet, Format::Xlsx].map(|format| district.saved(&issued, format));
    assert_eq!(
        each(&region.at("10 15:00").call("receive", json!({ "files": files })), "outcome"),
        ["counted", "older"]
    );
}

#[test]
fn a_total_by_any_name_is_not_counted_as_a_row() {
    let mut region = region();
    let rows = "Fuel|Alon|100|\nFuel|Bato|200|\nFuel Sub-total||300||Checked\nMeals|Alon|50|\nMeals|Bato|60|\n||110|\n||7|\nKabuuan||410|";
    let received =
        take(&mut region, &format!("LOSSES\n{HEAD}\nSources of Losses|Location|Amount of Losses|Remarks\n{rows}"));
    assert_eq!(
        each(&received["rejected"], "reason"),
        ["It has only figures, and is not the sum of the rows above it."]
    );
    assert_in_order(&region.form("dpwh-16-17"), &["TOTAL 410.00"]);
}

#[test]
fn a_sheets_unit_is_applied_and_an_unused_column_hides_no_cost() {
    let row = "Una Dike|Bato|Flood Control|Partially|10 m|Scoured|1.5|";
    for sheet in [
        damage_sheet(row).replace("Damage Cost", "Damage Cost (in million pesos)"),
        damage_sheet(row).replace("Alon DEO", "Alon DEO\n(Amounts in million pesos)"),
    ] {
        let mut region = region();
        assert_in_order(&take(&mut region, &sheet)["warnings"].to_string(), &["read as millions"]);
        assert_eq!(region.ask("damage")["damage_cost"], "1500000.00");
    }
    let mut region = region();
    let sheet = damage_sheet("Una Road|Bato|Road|Partially|10 m|Slip|0|0|0|50|700").replace("SUMMARY OF ", "").replace(
        "Damage Cost|Estimated Needs",
        "Acquisition/ Construction Cost|Depreciation Cost|Replacement Cost|Unit Cost|Repair Cost",
    );
    assert_in_order(&take(&mut region, &sheet)["warnings"].to_string(), &["700.00", "give 500.00"]);
    assert_in_order(&region.form("dpwh-16-16"), &["Partial Damage Cost 700.00"]);
}

#[test]
fn a_merged_cost_counts_once_and_a_percentage_is_read_as_it_shows() {
    let mut region = region();
    let mut typed = |sheet: String, finish: &dyn Fn(&mut rust_xlsxwriter::Worksheet)| {
        let mut book = rust_xlsxwriter::Workbook::new();
        let cells = book.add_worksheet();
        for (row, line) in (0..).zip(sheet.lines()) {
            cells.write_row(row, 0, line.split('|')).unwrap();
        }
        finish(cells);
        book.save(region.file("sheet.xlsx")).unwrap();
        region.receive(&region.file("sheet.xlsx"));
    };
    let plain = rust_xlsxwriter::Format::new();
    let rows = "Una Dike|Bato|Flood Control|Partially|1 m|Scoured\nUna Road|Bato|Road|Partially|1 m|Slip";
    typed(damage_sheet(rows), &|cells| {
        cells.merge_range(6, 6, 7, 6, "1,000", &plain).unwrap();
    });
    let projects = "Project Name|Funding Source|Infrastructure Type|Appropriation (Php)|Contractor|Start|Planned|Actual|Status|Disbursement|Remarks\nRepair of Una Dike|QRF|Flood Control|1000";
    let projects = projects.replace("Project Name", "a. Project Name b. Project ID c. Limits d. Location");
    typed(format!("DISTRICT MONTHLY STATUS REPORT ON CALAMITY FUNDED PROJECTS\n{HEAD}\n{projects}"), &|cells| {
        cells.write_number_with_format(5, 7, 0.6, &plain.clone().set_num_format("0%")).unwrap();
    });
    assert_eq!(
        [region.ask("damage")["damage_cost"].clone(), region.ask("projects")[0]["actual"].clone()],
        ["1000.00", "60"]
    );
}

#[test]
fn a_second_office_in_a_sheet_is_counted_once() {
    let [first, second] = ["Una Road|Alon|Road|Partially|1 m|Slip|100|", "Bato Road|Bato|Road|Partially|1 m|Slip|200|"];
    let own = damage_sheet(second).replace("Alon DEO", "Bato DEO");
    let in_a_column =
        damage_sheet(&format!("Alon DEO|{first}\nBato DEO|{second}")).replace("Name of Damaged", "DEO|Name of Damaged");
    for sheet in [damage_sheet(&format!("{first}\nDistrict Engineering Office : Bato DEO\n{second}")), in_a_column] {
        let mut region = region();
        take(&mut region, &sheet);
        take(&mut region, &own.replace("8:00", "8:30"));
        assert_eq!(region.ask("damage")["damage_cost"], "300.00");
    }
    let stacked = take(&mut region(), &format!("{}\n{own}", damage_sheet(first)));
    assert_in_order(stacked["reason"].as_str().unwrap(), &["a second form"]);
}

#[test]
fn an_inventory_counts_what_its_rows_mean_and_an_older_month_replaces_nothing() {
    let mut region = region();
    let sheet = "District Inventory of Available Quick Response Asset (QRA)\nas of November 10, 2026\nOffice: Alon DEO\na. MANPOWER\n\
        Name|Position/Designation|Current Location\n15 laborers|Laborer|Alon\nTotal Manpower|15|\nb. EQUIPMENT\nDPCN|Description|Qty|Category|Current Location\n\
        H2-1|Dump Truck|1|Heavy|Alon\nH2-1|Dump Truck|1|Heavy|Bato\n|Chainsaw|-|Light|Alon\nL2-1|Loader (unserviceable)|1|Heavy|Alon";
    let received = take(&mut region, sheet);
    assert_in_order(&received.to_string(), &["not counted", "has no time", "H2-1 is also in a row above"]);
    let printed = region.form("dpwh-16-07");
    assert!(
        printed.contains("LABORER 15 0 15") && !printed.contains("CHAINSAW 1") && !printed.contains("MANPOWER 15"),
        "{printed}"
    );
    assert_eq!(take(&mut region, &sheet.replace("November 10,", "September"))["outcome"], "older");
}

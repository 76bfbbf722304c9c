//! Real bulletins: read, and replayed against the results in `replay.tsv`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::office::{assert_in_order, sample};
use crate::warnings::centre;

const SERIES: [&str; 6] = ["ncrprsd_2026", "slprsd", "visprsd", "Tino", "Odette", "ncrprsd_2022"];

fn assessed(files: &[PathBuf]) -> Vec<Value> {
    watchdesk_core::assess(None, files).unwrap().into_iter().map(Result::unwrap).collect()
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(sample(folder)).unwrap();
    let files: BTreeSet<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty(), "{folder} is empty");
    files.into_iter().collect()
}

/// A bulletin's spelling of a town differs from the official one in little more than this.
fn plain(town: &str) -> String {
    let mut town = town.to_lowercase().replace('ñ', "n");
    let spellings = [
        ("city of ", ""),
        (" city", ""),
        ("gen.", "general"),
        ("pres.", "president"),
        ("sta.", "santa"),
        ("sto.", "santo"),
        ("k", "c"),
        ("gahan", "gajan"),
    ];
    for (from, to) in spellings {
        town = town.replace(from, to);
    }
    town.retain(char::is_alphanumeric);
    town
}

#[test]
#[ignore = "needs ../shared/samples"]
fn the_sample_series_replay_with_every_area_accounted_for() {
    let samples = sample("pagasa");
    let rows: Vec<Vec<&str>> =
        include_str!("replay.tsv").lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let mut differences = Vec::new();
    for series in SERIES {
        let mut expected = BTreeMap::<&str, BTreeSet<String>>::new();
        for row in rows.iter().filter(|row| row[0].starts_with(series)) {
            let towns = row.get(3).into_iter().flat_map(|towns| towns.split('|')).filter(|_| row[1] != "none");
            let level = row[1].replace("orange", "2").replace("red", "3");
            expected.entry(row[0]).or_default().extend(towns.map(|town| format!("{level} {} {}", row[2], plain(town))));
        }
        let folder = samples.join(if series.contains("prsd") { "heavy-rainfall" } else { "tcb-text-raw" });
        let results = assessed(&expected.keys().map(|name| folder.join(name)).collect::<Vec<_>>());
        for ((name, expected), result) in expected.iter().zip(results) {
            let areas = result["messages"].as_array().unwrap().iter().flat_map(|message| {
                message["areas"].as_array().unwrap().iter().map(|area| {
                    let (town, province) =
                        area.as_str().unwrap().rsplit_once(", ").unwrap_or(("", area.as_str().unwrap()));
                    format!("{} {province} {}", message["level"], plain(town))
                })
            });
            let found: BTreeSet<String> = areas.collect();
            differences.extend(expected.difference(&found).map(|area| format!("{name} lacks {area}")));
            differences.extend(found.difference(expected).map(|area| format!("{name} adds {area}")));
            let decision = if expected.is_empty() { "do_not_send" } else { "send" };
            differences.extend((result["decision"] != decision).then(|| format!("{name}: {}", result["reason"])));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
#[ignore = "needs ../shared/samples"]
fn a_cyclone_bulletins_pdf_reads_as_its_text_does() {
    for pdf in files_in("pagasa/tcb-pdf") {
        let text = sample("pagasa/tcb-text-raw").join(pdf.with_extension("txt").file_name().unwrap());
        let [ours, theirs] = [pdf, text].map(|file| assessed(&[file]).remove(0));
        assert_eq!([&ours["decision"], &ours["messages"]], [&json!("send"), &theirs["messages"]]);
    }
}

#[test]
#[ignore = "needs ../shared/samples"]
fn advisories_are_no_warnings() {
    for result in assessed(&files_in("pagasa/not-warnings")) {
        assert_eq!([&result["decision"], &result["messages"]], [&json!("do_not_send"), &json!([])], "{result}");
    }
}

#[test]
fn what_is_not_understood_is_never_do_not_send() {
    let office = centre();
    for text in [
        "",
        "Lunch is at noon.",
        "<alert>",
        "Heavy Rainfall Warning No. 3\nIssued at: 2:00 PM, 14 August 2026\nORANGE WARN",
    ] {
        std::fs::write(office.file("odd.txt"), text).unwrap();
        assert_eq!(assessed(&[office.file("odd.txt")])[0]["decision"], "confirm", "{text}");
    }
}

#[test]
#[ignore = "needs ../shared/samples"]
fn earthquake_posts_and_cap_alerts_fill_the_form() {
    let mut office = centre();
    let mut read = |name: &str, fields: &[&str]| {
        let values = office.call("read_bulletin", json!({ "file": sample(name) }))["values"].clone();
        fields.iter().map(|field| values[field].as_str().unwrap_or_default()).collect::<Vec<_>>().join("|")
    };
    let fields = ["number", "magnitude", "depth", "latitude", "epicenter", "occurred_at", "felt"];
    let quake = read("phivolcs/earthquake-posts/2022-05-22_batangas_with-intensities.txt", &fields);
    assert_eq!(quake, "3|6.1|126|13.91|Calatagan, Batangas|2022-05-22T05:50:00+08:00|Calatagan, Batangas");
    for folder in ["other", "pagasa", "tanzania"] {
        for file in files_in(&format!("cap/{folder}")) {
            let name = format!("cap/{folder}/{}", file.file_name().unwrap().display());
            let file = file.display().to_string();
            let said = read(&name, &["hazard", "issued_at"]);
            assert_eq!(said.split('|').any(str::is_empty), file.contains("NOT-an-alert"), "{name}: {said}");
        }
    }
}

#[test]
fn entities_are_not_expanded_and_an_oversized_file_is_refused() {
    let mut office = centre();
    let text = r#"<?xml version="1.0"?><!DOCTYPE alert [<!ENTITY a "EXPANDED">]>
        <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>1</identifier><sent>2026-11-10T09:00:00+08:00</sent>
        <info><headline>&a;</headline><event>&a;</event></info></alert>"#;
    assert!(!office.call("read_bulletin", json!({ "text": text }))["values"].to_string().contains("EXPANDED"));
    let file = office.file("huge.txt");
    std::fs::File::create(&file).unwrap().set_len(1 << 30).unwrap();
    assert_in_order(&office.refusal("read_bulletin", json!({ "file": file })).message, &["10 MB"]);
}

pub const QUAKE: &str = "EARTHQUAKE INFORMATION NO. : 1\nDate/Time : 28 Aug 2026 - 02:27:10 PM
Location : 17.40°N, 120.61°E - 002 km S 44° E of Pilar (Abra)\nDepth of Focus (Km) : 010\nMagnitude : Mw 6.2
Reported Intensities : Intensity VII - Rizal, Kalinga\nIntensity VI (Very Strong) - Vigan City, Ilocos Sur;\n\nGonzaga, Cagayan
Intensity III-IV - Kabugao, Apayao\nIntensity III - Baguio City\nInstrumental Intensities: Intensity 4 - Laoag City, Ilocos Norte
Expecting Damage : YES\nExpecting Aftershocks : YES\nIssued On : 28 Aug 2026 - 02:40 PM";

#[test]
fn no_strong_intensity_is_dropped_and_what_is_garbled_or_cut_short_is_confirmed() {
    let office = centre();
    let assess = |text: &str| {
        std::fs::write(office.file("bulletin.txt"), text).unwrap();
        assessed(&[office.file("bulletin.txt")]).remove(0)
    };
    let quake = assess(QUAKE);
    assert_eq!(quake["decision"], "send");
    assert_eq!(
        quake["messages"][0]["areas"],
        json!(["Abra", "Apayao", "Cagayan", "Ilocos Norte", "Ilocos Sur", "Kalinga"])
    );

    let rain = |lists: &str| format!("Heavy Rainfall Warning No. 3\nIssued at: 2:00 PM, 14 August 2026\n{lists}");
    let yellow = "YELLOW WARNING LEVEL: Rizal.\nASSOCIATED HAZARD: FLOODING.\n";
    assert_eq!(assess(&rain("𝗥𝗘𝗗 WARNING LEVEL: Bataan.\nThe public and"))["decision"], "send");
    let info = |colour: &str| {
        format!("<info><headline>{colour} Rainfall Warning</headline><area><areaDesc>Bataan</areaDesc></area></info>")
    };
    for text in [
        QUAKE.replace("6.2", "4.8").split("Expecting").next().unwrap().to_owned(),
        rain(yellow),
        rain(&format!("ORNAGE WARNING LEVEL: Bataan.\n{yellow}The public and")),
        format!("<alert><sent>2026-08-14T14:00:00+08:00</sent>{}{}</alert>", info("Yellow"), info("Red")),
    ] {
        assert_eq!(assess(&text)["decision"], "confirm", "{text}");
    }
}

#[test]
fn a_cap_alert_that_is_over_private_or_only_an_answer_is_not_advised_as_a_warning() {
    let office = centre();
    let decision = |kind: &str, scope: &str, within: &str, more: &str| {
        let file = office.file("alert.xml");
        let part = |within: &str, area: &str| {
            format!("<info>{within}<event>Red Rainfall Warning</event><area><areaDesc>{area}</areaDesc></area></info>")
        };
        let second = if more.is_empty() { String::new() } else { part(more, "Cebu") };
        let alert = format!(
            "<alert><sent>2026-11-10T09:00:00+08:00</sent><status>Actual</status><msgType>{kind}</msgType><scope>{scope}</scope>{}{second}</alert>",
            part(within, "Albay")
        );
        std::fs::write(&file, alert).unwrap();
        watchdesk_core::assess(None, &[file]).unwrap().remove(0).unwrap()["decision"].clone()
    };
    assert_eq!(decision("Alert", "Public", "", ""), "send");
    assert_eq!(decision("Alert", "Public", "", "<language>fil</language>"), "send");
    assert_eq!(decision("Alert", "Public", "", "<language>EN-us</language>"), "send");
    assert_eq!(
        decision("Alert", "Public", "<responseType>AllClear</responseType>", "<language>en</language>"),
        "confirm"
    );
    assert_eq!(decision("Alert", "Public", "<responseType>AllClear</responseType>", ""), "do_not_send");
    assert_eq!(decision("Ack", "Public", "", ""), "do_not_send");
    assert_eq!(decision("Alert", "Private", "", ""), "confirm");
    assert_eq!(decision("Alert", "Public", "<urgency>Past</urgency>", ""), "confirm");
    assert_eq!(decision("Alert", "Public", "<expires>2026-11-10T08:00:00+08:00</expires>", ""), "confirm");
}

#[test]
fn every_part_of_a_cap_alert_is_read_or_named() {
    let mut office = centre();
    let part = |event: &str, area: &str, more: &str| {
        format!("<info><event>{event}</event>{more}<area><areaDesc>{area}</areaDesc></area></info>")
    };
    let mut read = |parts: &[String]| {
        let text =
            format!("<alert><sent>2026-11-10T09:00:00+08:00</sent><msgType>Alert</msgType>{}</alert>", parts.concat());
        office.call("read_bulletin", json!({ "text": text })).to_string()
    };
    let rain = read(&[
        part("Yellow Rainfall Warning", "Rizal", ""),
        part("Red Rainfall Warning", "Albay", ""),
        part("Red Rainfall Warning", "Cebu", ""),
    ]);
    for list in [r#""red":"Albay; Cebu""#, r#""yellow":"Rizal""#] {
        assert!(rain.contains(list), "{rain}");
    }
    let mixed = read(&[
        part("Gale", "Batanes", "<severity>Moderate</severity>"),
        part("Flash flood", "Albay", "<severity>Extreme</severity>"),
    ]);
    for said in [r#""areas":"Albay""#, "Another part says: Gale, for Batanes."] {
        assert!(mixed.contains(said), "{mixed}");
    }
    let ending =
        |area: &str, hour: &str| part("Gale", area, &format!("<expires>2026-11-10T{hour}:00:00+08:00</expires>"));
    let gale = read(&[ending("Batanes", "18"), ending("Cagayan", "12")]);
    for said in [r#""areas":"Batanes; Cagayan""#, "end at different times"] {
        assert!(gale.contains(said), "{gale}");
    }
}

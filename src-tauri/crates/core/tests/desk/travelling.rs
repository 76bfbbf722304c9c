//! Photographs, estimates and documents go up the chain with their reports, and decisions come back down.

use std::path::PathBuf;

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each};
use crate::quantities::design;
use crate::road_network::written;

/// Its noise keeps its reduced copy at about 100 KB.
pub fn photo(office: &mut Office, site: &Value, seed: u32, stage: &str) -> Value {
    let file = office.file(&format!("site-{seed}.png"));
    let shade =
        |x: u32, y: u32| ((x * 7919 + y * 104_729 + seed).wrapping_mul(2_654_435_761).wrapping_mul(x ^ y) >> 24) as u8;
    image::RgbImage::from_fn(400, 400, |x, y| image::Rgb([shade(x, y); 3])).save(&file).unwrap();
    let caption = format!("View {seed}");
    office.add(
        "photo",
        json!({ "file": file, "site": site["id"], "stage": stage, "position": "16.5, 120.5", "caption": caption }),
    )
}

/// The names of the files in a request's package.
pub fn packaged(office: &mut Office, request: &Value) -> Vec<String> {
    let file = office.file("package.zip");
    office.call("package", json!({ "file": file, "request": request["id"] }));
    let mut zip = zip::ZipArchive::new(std::fs::File::open(file).unwrap()).unwrap();
    (0..zip.len())
        .map(|place| String::from_utf8_lossy(zip.by_index_raw(place).unwrap().name_raw()).into_owned())
        .collect()
}

fn pictures_in(office: &mut Office, request: Value) -> usize {
    let file = office.file("pictures.pdf");
    office.render(request, Format::Pdf).save(&file).unwrap();
    let listed = std::process::Command::new("pdfimages").arg("-list").arg(file).output().unwrap().stdout;
    String::from_utf8(listed).unwrap().lines().filter(|line| line.contains(" 400 ")).count()
}

fn chain() -> [Office; 3] {
    [("Alon DEO", "district"), ("Region XX", "region"), ("Central Office", "central")]
        .map(|(name, level)| Office::in_chain(name, level))
}

#[track_caller]
fn send(from: &mut Office, form: &str, to: &mut Office) -> Value {
    let received = to.receive(&from.packet_of(form));
    assert_eq!(received["outcome"], "counted", "{received}");
    received
}

/// Opens the first request that a lower office has sent.
fn open(office: &mut Office) -> Value {
    let listed = office.ask("requests")[0].clone();
    let id = if listed["source"] == "" { &listed["id"] } else { &listed["source"] };
    let copy = office.call("take_up", json!({ "kind": "request", "id": id }));
    office.call("request", json!({ "id": copy["id"] }))
}

fn missing(dossier: &Value) -> Vec<&str> {
    let all = dossier["documents"].as_array().unwrap().iter();
    all.filter(|document| document["lacks"] != "").map(|document| document["what"].as_str().unwrap()).collect()
}

fn valid(office: &mut Office, kind: &str) -> Vec<Value> {
    office.list(kind).as_array().unwrap().iter().filter(|record| record["void"] != true).cloned().collect()
}

/// A complete request for 120 m³ of masonry. At 1,000 each, with 25% of mark-ups and 12% VAT, that is 168,000. With EAO
/// at 1% of the total, it is 169,696.97.
fn requested(district: &mut Office) -> (Value, Value) {
    let (damage, _, item) = design(district);
    photo(district, &damage, 1, "during");
    district.add("assessment", json!({ "damage": damage["id"] }));
    district.packet_of("dpwh-16-15");
    let fields = json!({ "damage": damage["id"], "structure": "roadside", "justification": "Only road", "no_earlier_works": true });
    let request = district.add("request", fields);
    let plans = written(district, "plans.txt", "Section A-A");
    district.add("document", json!({ "of": request["id"], "what": "plans", "file": plans }));
    (request, item)
}

fn reported_to(district: &mut Office, region: &mut Office) {
    send(district, "dpwh-16-15", region);
    send(district, "dpwh-16-01", region);
}

#[test]
fn a_districts_message_becomes_a_funded_project_at_central_and_nothing_is_typed_twice() {
    let [mut district, mut region, mut central] = chain();
    let said = "Una Road K0010+000 - K0010+020 is not passable due to road slip.";
    let message = district.message(said);
    let fields = json!({ "message": message["id"], "road": "Una Road", "stations": "K10+000 - K10+020", "condition": "not_passable",
        "location": "Tuba, Benguet", "causes": [{ "name": "Road slip", "measures": { "length": "20" } }] });
    let closure = district.add("closure", fields);
    photo(&mut district, &closure, 1, "before");
    photo(&mut district, &closure, 2, "during");
    let damage =
        district.add("damage", json!({ "closure": closure["id"], "category": "partially", "unit_cost": 5000 }));
    let estimate = district.add("estimate", json!({ "damage": damage["id"] }));
    let item = json!({ "estimate": estimate["id"], "item": "506(1)", "description": "Stone Masonry", "unit": "m³",
        "materials": [{ "name": "Boulders", "quantity": 1, "unit_cost": 1000 }],
        "dimensions": [{ "stations": estimate["limits"], "width": 1.5, "height": 4 }] });
    district.add("pay-item", item);
    let fields = json!({ "structure": "roadside", "justification": "Only road", "no_earlier_works": "yes" });
    district.call("request_for_all", json!({ "damage": [damage["id"]], "inspected_on": "today", "fields": fields }));
    let request = district.list("request")[0].clone();
    let plans = written(&district, "plans.txt", "Section A-A");
    district.call("attach_to_all", json!({ "of": [request["id"]], "what": "plans", "file": plans }));
    for form in ["dpwh-16-11", "dpwh-16-12", "dpwh-16-15", "dpwh-16-01"] {
        send(&mut district, form, &mut region);
    }
    assert_eq!(district.call("package", json!({ "file": district.file("p.zip") }))["missing"], json!([]));

    assert_in_order(&region.form("dpwh-16-12"), &["Alon DEO", "Una Road", "View 1", "View 2"]);
    assert_eq!(pictures_in(&mut region, json!({ "form": "dpwh-16-12" })), 2);
    let at_region = open(&mut region);
    assert_eq!((&at_region["amount"], missing(&at_region)), (&json!("169696.97"), vec![]));
    let item = region.list("pay-item")[0].clone();
    region.correct("pay-item", &item, json!({ "evaluated_quantity": 99 }), "Evaluated");
    region.correct("request", &at_region["request"], json!({ "recommendation": "Fund it" }), "Evaluated");
    for form in ["dpwh-16-12", "dpwh-16-15", "dpwh-16-01"] {
        send(region.at("10 10:00"), form, central.at("10 10:00"));
    }

    // 99 m³ at 1,400, over 0.99.
    assert_in_order(
        &central.form("dpwh-16-01"),
        &["with changes by Region XX", "Stone Masonry (99 m³)", "140,000.00", "Submitted: ₱169,696.97"],
    );
    assert_eq!(pictures_in(&mut central, json!({ "form": "dpwh-16-12" })), 2);
    let at_central = open(&mut central);
    assert_eq!([&at_central["amount"], &at_central["evaluated"]], [&json!("140000.00"), &Value::Null]);
    assert_eq!((&at_central["request"]["endorsement"], missing(&at_central)), (&json!("Region XX: Fund it"), vec![]));
    assert_eq!(pictures_in(&mut central, json!({ "form": "dpwh-16-02" })), 2);
    assert_in_order(&central.form("dpwh-pow"), &["K0010+000 – K0010+020", "Stone Masonry", "140,000.00", "Boulders"]);
    assert!(packaged(&mut central, &at_central["request"]).iter().any(|name| name.ends_with("plans.txt")));
    let advice =
        json!({ "request": at_central["request"]["id"], "advice_number": "SR-0001", "advice_date": "2026-11-10" });
    let funded = central.add("project", advice);
    assert_eq!([&funded["appropriation"], &funded["limits"]], ["140000.00", "K0010+000 – K0010+020"]);

    send(central.at("10 11:00"), "dpwh-request-status", region.at("10 11:00"));
    assert_in_order(&region.form("dpwh-release-memo"), &["DO NOT SIGN"]);
    send(&mut region, "dpwh-request-status", district.at("10 11:00"));
    assert!(district.reminded().contains(&"Funded by Central Office: ₱140,000.00".to_owned()));
    let project = district.add("project", json!({ "request": request["id"], "received_on": "today" }));
    assert_eq!([&project["appropriation"], &project["advice_number"]], ["140000.00", "SR-0001"]);

    // The district now reports the project, and Central's own record of it does not count again.
    send(&mut district, "dpwh-16-03", &mut region);
    send(&mut region, "dpwh-16-04", central.at("10 11:00"));
    assert_eq!(central.call("projects", json!({})).as_array().unwrap().len(), 1);
    let summary = central.form("dpwh-16-04");
    assert!(summary.contains("140,000.00") && !summary.contains("280,000.00"), "{summary}");
    central.correct("project", &funded, json!({ "appropriation": "130000" }), "Cut");
    assert_in_order(&central.form("dpwh-coa-annex-h"), &["Allotment", "130,000.00"]);
    let gaps = central.render(json!({ "form": "dpwh-16-04" }), Format::Pdf).gaps;
    assert!(gaps.iter().any(|gap| gap.text.ends_with("is allotted here, but its office reports ₱140,000.00")));
}

#[test]
fn a_revised_estimate_replaces_the_copy_and_unchanged_items_keep_their_evaluation() {
    let [mut district, mut region, _] = chain();
    let (request, item) = requested(&mut district);
    reported_to(&mut district, &mut region);
    let copy = open(&mut region)["request"].clone();
    let masonry = region.list("pay-item")[0].clone();
    region.correct("pay-item", &masonry, json!({ "evaluated_quantity": 99 }), "Evaluated");
    send(district.at("10 10:00"), "dpwh-16-01", region.at("10 10:00"));
    assert_eq!(region.list("estimate").as_array().unwrap().len(), 1);

    let sign = json!({ "estimate": item["estimate"], "item": "605(1)", "unit": "each", "quantity": 9.9, "materials": [{ "quantity": 1, "unit_cost": 1000 }] });
    district.add("pay-item", sign);
    let photo = district.list("photo")[0].clone();
    district.correct("photo", &photo, json!({ "void": true }), "Of another road");
    district.call("revise_request", json!({ "request": request["id"], "reason": "A sign too" }));
    send(district.at("10 11:00"), "dpwh-16-01", region.at("10 11:00"));
    let revised = region.call("request", json!({ "id": copy["id"] }));
    assert_eq!([&revised["amount"], &revised["outdated_from"]], ["183696.97", "169696.97"]);
    assert_eq!([valid(&mut region, "estimate").len(), valid(&mut region, "photo").len()], [1, 0]);
    assert_eq!(region.call("confirm_evaluation", json!({ "id": copy["id"] }))["evaluated"], "154000.00");

    let newest =
        region.list("receipt").as_array().unwrap().iter().max_by_key(|receipt| receipt["at"].to_string()).cloned();
    region.correct("receipt", &newest.unwrap(), json!({ "void": true }), "Sent by mistake");
    assert_in_order(&region.ask("requests").to_string(), &["its estimate here comes to ₱183,696.97"]);
    assert_eq!(region.call("request", json!({ "id": copy["id"] }))["amount"], "169696.97");
    assert!(!region.form("dpwh-pow").contains("183,696.97"));
}

#[test]
fn two_workstations_that_open_one_request_apart_make_one_copy() {
    let [mut district, mut region, _] = chain();
    requested(&mut district);
    reported_to(&mut district, &mut region);
    let mut other = region.paired_with("B");
    open(&mut region);
    open(&mut other);
    region.swap(&mut other);
    for kind in ["request", "damage", "estimate", "pay-item", "photo", "document", "assessment"] {
        assert_eq!(valid(&mut other, kind).len(), 1, "{kind}");
    }
    assert_eq!(missing(&open(&mut other)), [""; 0]);
    assert_eq!(other.call("conflicts", json!({})), json!([]));
}

#[test]
fn a_return_comes_down_with_its_remarks_and_the_latest_notice_counts() {
    let [mut district, mut region, _] = chain();
    let mut stranger = Office::in_chain("Bato DEO", "district");
    let (request, _) = requested(&mut district);
    reported_to(&mut district, &mut region);
    let copy = open(&mut region)["request"].clone();
    region.correct("request", &copy, json!({ "returned": "The plans are not signed" }), "Returned");
    assert_in_order(&region.form("dpwh-endorsement"), &["NOT ENDORSED", "The plans are not signed"]);
    let returned = region.at("10 10:00").packet_of("dpwh-request-status");
    assert_eq!(stranger.receive(&returned)["outcome"], "refused");
    assert_eq!(region.receive(&returned)["outcome"], "refused");
    assert_in_order(
        district.at("10 10:00").receive(&returned)["reason"].as_str().unwrap(),
        &["Returned by Region XX", "not signed"],
    );
    let waiting = |district: &mut Office| district.ask("needs_you").to_string().contains("Returned by Region XX");
    assert!(waiting(&mut district));
    send(district.at("10 11:00"), "dpwh-16-01", region.at("10 11:00"));
    assert!(!waiting(&mut district));

    let still_returned = region.packet_of("dpwh-request-status");
    region.at("10 12:00").correct(
        "request",
        &copy,
        json!({ "returned": "", "recommendation": "Fund it" }),
        "Signed now",
    );
    send(&mut region, "dpwh-request-status", district.at("10 12:00"));
    for late in [&still_returned, &returned] {
        assert_eq!(district.receive(late)["outcome"], "duplicate");
    }
    let decisions = district.call("request", json!({ "id": request["id"] }))["decisions"].clone();
    assert_eq!([each(&decisions, "outcome"), each(&decisions, "amount")], [["evaluated"], ["169696.97"]]);
}

#[test]
fn a_returned_request_is_barred_above_and_its_office_is_told_when_it_changes() {
    let [mut district, mut region, mut central] = chain();
    let (request, _) = requested(&mut district);
    reported_to(&mut district, &mut region);
    let copy = open(&mut region)["request"].clone();
    region.correct("request", &copy, json!({ "returned": "The plans are not signed" }), "Returned");
    send(district.at("10 10:00"), "dpwh-16-01", region.at("10 10:00"));
    assert_eq!(region.ask("requests")[0]["needs_evaluation"], false);
    let plans = written(&district, "signed.txt", "Section A-A, signed");
    district.add("document", json!({ "of": request["id"], "what": "plans", "file": plans }));
    send(district.at("10 11:00"), "dpwh-16-01", region.at("10 11:00"));
    assert_eq!(region.ask("requests")[0]["needs_evaluation"], true);
    assert!(!region.form("dpwh-request-status").contains("Returned"));

    reported_to(&mut region, central.at("10 11:00"));
    assert_in_order(&central.form("dpwh-16-01"), &["Returned by Region XX"]);
    open(&mut central);
    assert_in_order(&central.form("dpwh-endorsement"), &["NOT ENDORSED", "Returned by Region XX"]);
}

#[test]
fn notices_in_any_order_leave_the_last_decision() {
    let [mut district, mut region, _] = chain();
    let (request, _) = requested(&mut district);
    reported_to(&mut district, &mut region);
    let copy = open(&mut region)["request"].clone();
    region.correct("request", &copy, json!({ "recommendation": "Fund it" }), "Evaluated");
    for seed in 0..5 {
        let mut random = fastrand::Rng::with_seed(seed);
        let [mut district, mut region] = [district.copied(), region.copied()];
        let (mut remarks, mut notices) = ("", Vec::new());
        for hour in 10..15 {
            let next = ["", "Unsigned", "Too long"][random.usize(..3)];
            region.at(&format!("10 {hour}:00"));
            if std::mem::replace(&mut remarks, next) != next {
                region.correct("request", &copy, json!({ "returned": next }), "Decided");
            }
            notices.push(region.packet_of("dpwh-request-status"));
        }
        random.shuffle(&mut notices);
        notices.iter().for_each(|notice| drop(district.at("10 15:00").receive(notice)));
        let last = district.call("request", json!({ "id": request["id"] }))["decisions"][0].clone();
        assert_eq!(last["outcome"], if remarks.is_empty() { "evaluated" } else { "returned" }, "seed {seed}");
        assert!(last["remarks"].as_str().unwrap().starts_with(remarks), "seed {seed}");
    }
}

fn in_parts(office: &mut Office, issued: &Value, megabytes: f64) -> Vec<PathBuf> {
    let folder = office.file(&format!("parts-{megabytes}"));
    serde_json::from_value(
        office.call("save_packet_parts", json!({ "report": issued["id"], "folder": folder, "megabytes": megabytes })),
    )
    .unwrap()
}

#[test]
fn the_parts_of_a_packet_fit_their_limit_and_come_in_any_order() {
    let [mut district, mut region, _] = chain();
    let (request, _) = requested(&mut district);
    let large: String = (0..60_000_u64).map(|number| format!("{:08x}", (number * 2_654_435_761) as u32)).collect();
    let file = written(&district, "survey.txt", &large);
    district.add("document", json!({ "of": request["id"], "what": "other", "file": file }));
    let issued = district.call("issue", json!({ "report": { "form": "dpwh-16-01" } }));
    let too_small = json!({ "report": issued["id"], "folder": district.file("none"), "megabytes": 0.05 });
    assert_eq!(district.refusal("save_packet_parts", too_small).field.unwrap(), "megabytes");
    let parts = in_parts(&mut district, &issued, 0.2);
    assert!(parts.len() >= 3 && parts.iter().all(|part| part.metadata().unwrap().len() <= 200_000));

    let last = region.receive(&parts[parts.len() - 1]);
    assert_in_order(&last.to_string(), &["counted", "not come"]);
    let word = region.call("acknowledge", json!({ "messages": [last["message"]] }))[0]["body"].clone();
    assert_in_order(
        &district.call("receive", json!({ "text": word })).to_string(),
        &["of its photographs and documents"],
    );
    let copy = open(&mut region)["request"].clone();
    assert_eq!(region.receive(&parts[parts.len() - 1])["outcome"], "duplicate");
    // The rest comes to another workstation, from a split at another limit.
    let mut other = region.paired_with("B");
    let rest = other
        .call("receive", json!({ "files": in_parts(&mut district, &issued, 0.3).iter().rev().collect::<Vec<_>>() }));
    assert!(!rest.to_string().contains("not come"), "{rest}");
    region.swap(&mut other);
    assert_eq!(region.list("receipt").as_array().unwrap().len(), 1);
    packaged(&mut region, &copy);
    let mut zip = zip::ZipArchive::new(std::fs::File::open(region.file("package.zip")).unwrap()).unwrap();
    assert_eq!(std::io::read_to_string(zip.by_name("11 Other document/survey.txt").unwrap()).unwrap(), large);
}

#[test]
fn a_region_says_which_photographs_have_not_come_and_prints_them_once_they_have() {
    let [mut district, mut region, _] = chain();
    let closure = district.closure("Una Road", "K0010+000");
    (1..=3).for_each(|seed| drop(photo(&mut district, &closure, seed, "during")));
    let issued = district.call("issue", json!({ "report": { "form": "dpwh-16-12" } }));
    let parts = in_parts(&mut district, &issued, 0.16);
    assert_eq!(parts.len(), 3);
    region.receive(&parts[1]);
    let gaps = region.render(json!({ "form": "dpwh-16-12" }), Format::Pdf).gaps;
    assert!(gaps.iter().any(|gap| gap.text.starts_with("Alon DEO: 2 photographs have not come")));
    region.call("receive", json!({ "files": parts }));
    assert_eq!(pictures_in(&mut region, json!({ "form": "dpwh-16-12", "office": "Alon DEO" })), 3);
    // A photograph that the district takes back goes from the region's form too.
    let wrong = district.list("photo")[0].clone();
    district.at("10 10:00").correct("photo", &wrong, json!({ "void": true }), "Of another road");
    send(&mut district, "dpwh-16-12", region.at("10 10:00"));
    assert_eq!(pictures_in(&mut region, json!({ "form": "dpwh-16-12" })), 2);
}

#[test]
fn the_sender_learns_that_a_report_was_counted_and_that_an_amended_one_is_superseded() {
    let [mut district, mut region, _] = chain();
    let mut stranger = Office::in_chain("Bato DEO", "district");
    stranger.packet();
    district.closure("Una Road", "K0010+000");
    let first = send(&mut district, "dpwh-16-11", &mut region);
    let amended =
        district.call("issue", json!({ "report": { "form": "dpwh-16-11", "amends": "1", "reason": "A slip" } }));
    let second = region.receive(&district.saved(&amended, Format::Xlsx));
    let texts = region.call("acknowledge", json!({ "messages": [first["message"], second["message"]] }));
    for text in each(&texts, "body") {
        assert_eq!(stranger.call("receive", json!({ "text": text }))[0]["outcome"], "refused");
        let outcomes =
            [0, 1].map(|_| district.call("receive", json!({ "text": text.to_lowercase() }))[0]["outcome"].clone());
        assert_eq!(outcomes, ["counted", "duplicate"]);
    }
    let issued = district.ask("issued_reports");
    assert_eq!([&issued[0]["counted"][0]["is_older"], &issued[1]["counted"][0]["is_older"]], [false, true]);
    assert_eq!(each(&issued, "amended_by"), ["", "SitRep No. 1, Amendment 1"]);
    let earlier = district.render(json!({ "form": "dpwh-16-11", "issued": "1" }), Format::Pdf);
    assert!(earlier.name.starts_with("SUPERSEDED "));
    assert!(region.list("message").to_string().contains("Superseded by SitRep No. 1, Amendment 1"));
}

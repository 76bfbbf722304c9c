//! The week after a storm at a district: its own sheets, shared documents and packages; and the release of funds.

use serde_json::{Value, json};
use watchdesk_core::Format;

use crate::office::{Office, assert_in_order, each};
use crate::road_network::written;

fn import(office: &mut Office, kind: &str, text: &str) -> Value {
    let file = written(office, "sheet.csv", text);
    office.call("import", json!({ "kind": kind, "file": file, "dry_run": false }))
}

#[test]
fn an_engineers_sheet_gives_the_stations_and_the_depreciated_cost() {
    let mut office = Office::in_a_storm();
    let sheet = "Road,Station Limits,Type,Category,Length,Total Length,Year Built,Original Cost,Unit cost of repair\n\
        Una Road,K10+000 - K10+200,Road,Total,200,1000,2016,\"10,000,000\",\n\
        Una Road,K12+000,Road,Partial,10,,2016,500000,3000\n\
        Una Dike,,Flood Control,Total,50,50,2016,900000,\n\
        Una Road,K14+000,Road,Total,50,,2016,900000,";
    let imported = import(&mut office, "damage", sheet);
    assert_eq!(imported["added"], 2, "{imported}");
    assert_in_order(&imported["rejected"].to_string(), &["Useful Life", "It is empty"]);
    assert_in_order(&imported["warnings"].to_string(), &["20 years for a road and 40 years for a bridge"]);
    assert_eq!(import(&mut office, "damage", sheet)["unchanged"], 2);
    let all = office.list("damage");
    let named = |name: &str| all.as_array().unwrap().iter().find(|damage| damage["name"] == name).unwrap();
    let total = named("Una Road, K0010+000 – K0010+200");
    // A fifth of 10 million, less 10 of its 20 years.
    assert_eq!([&total["damage_cost"], &named("Una Road, K0012+000")["damage_cost"]], ["1000000.00", "30000.00"]);
    assert_eq!(office.add("estimate", json!({ "damage": total["id"] }))["limits"], "K0010+000 – K0010+200");
}

#[test]
fn fuel_receipts_are_losses_once_and_are_set_against_the_equipment_log() {
    let mut office = Office::in_a_storm();
    office.add("equipment-log", json!({ "equipment": "Loader L2-1", "fuel": 100 }));
    office.add("equipment-log", json!({ "equipment": "Backhoe F17-1", "fuel": 30 }));
    let sheet = |litres: u32| {
        format!(
            "Date,OR No.,Supplier,Equipment,Liters,Price per Liter\n2026-11-10,101,Alon Fuel,L2-1,50,60\n2026-11-10,102,Alon Fuel,L2-1,{litres},60"
        )
    };
    let imported = import(&mut office, "loss", &sheet(50));
    assert_eq!([&imported["added"], &imported["warnings"]], [&json!(2), &json!([])], "{imported}");
    let corrected = import(&mut office, "loss", &sheet(45));
    assert_eq!([&corrected["updated"], &corrected["unchanged"]], [1, 1]);
    let incident = office.list("incident")[0]["id"].clone();
    let losses = office.call("losses", json!({ "incident": incident }));
    assert_eq!(losses["total"], "5700.00");
    assert_eq!(
        losses["fuel"],
        "The fuel receipts come to 95 litres, and the equipment log to 130. 35 litres have no receipt."
    );
    assert_eq!(losses["unclaimed"].as_array().unwrap().len(), 2);
    import(&mut office, "loss", &sheet(50));
    let covered = office.call("losses", json!({ "incident": incident }));
    assert_eq!(each(&covered["unclaimed"], "title"), ["Fuel: 30 litres, Backhoe F17-1"]);
    let again =
        json!({ "expense": "fuel", "receipt": "101", "supplier": "Alon Fuel", "detail": "L2-1", "amount": "3000" });
    assert_in_order(office.add("loss", again)["warning"].as_str().unwrap(), &["Is it the same"]);
    assert_in_order(&office.form("dpwh-16-17"), &["Receipt: 101, Alon Fuel"]);
}

#[test]
fn one_document_serves_many_losses_and_every_request_is_packaged_in_one_step() {
    let mut office = Office::in_a_storm();
    let losses = ["100", "200"]
        .map(|amount| office.add("loss", json!({ "expense": "clearing", "amount": amount }))["id"].clone());
    let file = written(&office, "order.txt", "Go and clear it");
    for _ in 0..2 {
        office.call("attach_to_all", json!({ "of": losses, "what": "directive", "file": file }));
    }
    assert_eq!(office.list("document").as_array().unwrap().len(), 2);
    office.add("request", json!({ "name": "Works", "nature": "clearing", "structure": "carriageway" }));
    let wall = office.add("damage", crate::damage::wall("Una dike", 10));
    office.add("request", json!({ "name": "Works", "damage": wall["id"], "amount": "1000" }));
    let folder = tempfile::tempdir().unwrap();
    office.call("package_all", json!({ "folder": folder.path() }));
    let orders = |name: &str| {
        let mut zip = zip::ZipArchive::new(std::fs::File::open(folder.path().join(name)).unwrap()).unwrap();
        (0..zip.len()).filter(|place| zip.by_index_raw(*place).unwrap().name_raw().ends_with(b"order.txt")).count()
    };
    assert_eq!(orders("01 Works.zip") + orders("02 Works.zip"), 1);
}

#[test]
fn every_photograph_near_a_site_is_put_with_it_in_one_step() {
    let mut office = Office::in_a_storm();
    let site =
        office.add("closure", json!({ "road": "Una Road", "position": "16.5, 120.5", "condition": "not_passable" }));
    for (shade, position, caption) in
        [(1, "16.501, 120.5", ""), (2, "16.5, 120.501", "Looking north"), (3, "17.5, 120.5", "")]
    {
        let file = office.file(&format!("{shade}.png"));
        image::RgbImage::from_pixel(8, 8, image::Rgb([shade; 3])).save(&file).unwrap();
        office.add("photo", json!({ "file": file, "position": position, "caption": caption }));
    }
    assert_eq!([office.ask("accept_photo_sites"), office.ask("accept_photo_sites")], [2, 0]);
    let photos = office.ask("photos")["photos"].clone();
    assert_eq!(each(&photos, "caption"), ["Una Road", "Looking north", ""]);
    assert_eq!([&photos[1]["site"], &photos[2]["site"]], [&site["id"], &json!("")]);
}

#[test]
fn funds_are_released_only_for_evaluated_requests_to_the_qrf_that_are_not_yet_funded() {
    let mut office = Office::in_a_storm();
    let mut request = |name: &str, amount: &str, more: Value| {
        let fields = json!({ "name": name, "amount": amount, "nature": "clearing", "structure": "carriageway", "budget_depleted": true });
        office.add("request", crate::office::with(&fields, more))
    };
    request("Una", "1000", json!({ "recommendation": "Fund it" }));
    request("Dalawa", "20000", json!({}));
    request("Tatlo", "300000", json!({ "recommendation": "Fund it", "fund": "ndrrmf" }));
    let funded = request("Apat", "4000000", json!({ "recommendation": "Fund it" }));
    office.add("project", json!({ "request": funded["id"], "appropriation": "4000000" }));
    assert_in_order(&office.form("dpwh-release-memo"), &["release of ₱1,000.00", "1. Una"]);
    let gaps = office.render(json!({ "form": "dpwh-release-memo" }), Format::Pdf).gaps;
    let left_out = gaps.iter().map(|gap| gap.text.as_str()).collect::<Vec<_>>().join("\n");
    assert_in_order(
        &left_out,
        &["Dalawa. It has not been evaluated", "Tatlo. It is not for the QRF", "Apat. It is already funded"],
    );
    assert_in_order(
        &office.printed(json!({ "form": "dpwh-return-letter", "record": funded["id"] })),
        &["DO NOT SIGN. This request is eligible"],
    );
}

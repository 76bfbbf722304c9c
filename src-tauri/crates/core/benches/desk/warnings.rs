//! From a bulletin's text to its saved drafts, with up to 200 earlier bulletins on record.

use serde_json::{Value, json};

use crate::{Outcome, ROUNDS, drill, ms, timed};

const BULLETIN: &str = "Heavy Rainfall Warning No. 7 #NCR_PRSD\nWeather System: Typhoon SANAY\n\
    RED WARNING LEVEL: Metro Manila, Bataan, Zambales(Subic, Olongapo, Castillejos, San Antonio) and Rizal(Rodriguez, San Mateo).\n\
    ASSOCIATED HAZARD: Serious FLOODING is expected.\n\
    ORANGE WARNING LEVEL: Cavite, Pampanga, Bulacan, Batangas(Nasugbu, Tuy, Lian, Balayan, Calatagan) and the rest of Zambales.\n\
    ASSOCIATED HAZARD: FLOODING is THREATENING.\n";

pub fn all() -> Outcome {
    let (_folder, mut desk) = drill(json!({ "profile": "ndrrmoc" }))?;
    let times = timed(ROUNDS, |round| {
        let mut fields = desk.call("read_bulletin", json!({ "text": BULLETIN }))?["values"].take();
        fields.as_object_mut().ok_or("no fields")?.retain(|_, value| value != "");
        fields["issued_at"] = json!("now");
        let mut bulletin = json!({ "id": format!("{:032x}", round + 1), "fields": fields, "text": BULLETIN });
        let advice = desk.call("advise_bulletin", bulletin.clone())?;
        let name = |offer: &Value| format!("{}/{}", offer["template"].as_str().unwrap_or_default(), offer["level"]);
        bulletin["draft"] = advice["advice"]["offers"].as_array().ok_or("no offers")?.iter().map(name).collect();
        desk.call("take_bulletin", bulletin)?.get(1).map(drop).ok_or("not two drafts".into())
    })?;
    println!("\n| Warnings | Median | Slowest |\n| --- | ---: | ---: |");
    println!(
        "| A bulletin read, judged and saved with two drafts | {} | {} |",
        ms(times[ROUNDS / 2]),
        ms(times[ROUNDS - 1])
    );
    Ok(())
}

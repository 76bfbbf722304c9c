//! Storm surge, tsunami, volcano and dam bulletins. Only Taal's is real. The others are invented, after the agencies' layouts.

use serde_json::{Value, json};

use crate::office::{assert_in_order, each, sample};
use crate::warnings::centre;

/// Gives the bulletin's values, and the advice on it.
fn read(text: &str) -> (Value, Value) {
    let mut office = centre();
    std::fs::write(office.file("bulletin.txt"), text).unwrap();
    let advice = watchdesk_core::assess(None, &[office.file("bulletin.txt")]).unwrap().remove(0).unwrap();
    (office.call("read_bulletin", json!({ "text": text }))["values"].clone(), advice)
}

#[track_caller]
fn assert_has(values: &Value, expected: Value) {
    for (name, value) in expected.as_object().unwrap() {
        assert_eq!(&values[name], value, "{name} of {values}");
    }
}

#[track_caller]
fn assert_advised(text: &str, decision: &str, templates: &[&str]) -> Value {
    let (values, advice) = read(text);
    assert_eq!(
        (advice["decision"].as_str().unwrap(), &each(&advice["messages"], "template")[..]),
        (decision, templates),
        "{advice}\n{values}"
    );
    values
}

#[track_caller]
fn assert_confirmed(text: &str, doubt: &str) {
    let (values, advice) = read(text);
    assert_eq!(advice["decision"], "confirm", "{text}");
    assert_in_order(&format!("{advice}{values}"), &[doubt]);
}

fn surge(lists: &str) -> String {
    format!(
        "STORM SURGE WARNING NO. 4\nFOR: TYPHOON \"SANAY\"\nIssued at 8:00 AM, 10 November 2026\nSee also Tropical Cyclone Bulletin No. 9.\n{lists}\n\
         The public is advised to wait for the next warning.\nScience Garden, Diliman, Quezon City"
    )
}

#[test]
fn a_storm_surge_is_read_from_a_table_a_list_or_a_sentence() {
    let table = "STORM SURGE HEIGHT\tPROVINCES\tMUNICIPALITIES\n> 3.0 meters\nAlbay\tTiwi, Malinao,\nRapu-Rapu\nCamarines Norte  Daet\n\
        2.1 – 3.0 meters\nSorsogon: Gubat\n1.0-2.0 m\nMasbate\nIMPACTS: Severe damage to communities.";
    let values = assert_advised(&surge(table), "send", &["C.3.2", "C.3.1"]);
    let expected = json!({ "title": "Storm Surge Warning No. 4", "event": "TYPHOON SANAY", "red": "Albay (Tiwi, Malinao, Rapu-Rapu); Camarines Norte (Daet)",
        "orange": "Sorsogon (Gubat)", "yellow": "Masbate" });
    assert_has(&values, expected);
    let bullets = "Estimated storm surge heights: more than 3 meters\n • Albay\n • Aurora\nEstimated storm surge heights: 1-2 meters\n • Bataan";
    assert_has(
        &assert_advised(&surge(bullets), "send", &["C.3.2"]),
        json!({ "red": "Albay; Aurora", "yellow": "Bataan" }),
    );
    let prose = "A storm surge of 2 to 3 meters is possible in Ilocos Sur, La Union and Zambales, while one of up to two meters may occur in Batanes.";
    assert_has(
        &assert_advised(&surge(prose), "send", &["C.3.1"]),
        json!({ "orange": "Ilocos Sur, La Union and Zambales", "yellow": "Batanes" }),
    );
    assert_advised(&surge("1.0 - 2.0 meters\nMasbate"), "do_not_send", &[]);
}

#[test]
fn a_storm_surge_in_doubt_is_confirmed() {
    assert_confirmed(&surge("1 to 3 meters\nAlbay"), "more than one colour");
    assert_confirmed(&surge("Albay and Sorsogon may have a surge of 4 meters."), "No areas");
    assert_confirmed(&surge("1-2 meters\nMasbate\nStay away from the coast.\nAlbay"), "It names Albay outside");
    assert_confirmed(&surge("RED: Albay"), "No height");
    assert_confirmed(&surge("A surge of more than 3.0 m is no longer expected over Albay."), "may have ended");
    assert_confirmed(surge("1-2 meters\nMasbate").split("The public").next().unwrap(), "cut short");
}

fn tsunami(advice: &str, place: &str) -> String {
    format!(
        "TSUNAMI INFORMATION NO. 1\n{advice}\nDate and Time : 10 Nov 2026 - 07:37 AM\nLocation : 24.1°N, 121.9°E - {place}\nMagnitude : 7.8\n\
         By the records of the Pacific Tsunami Warning Center, coasts fronting the Pacific Ocean may have wave heights of more than one meter.\n\
         People in the following provinces should keep away from the shore:\nBatanes Group of Islands\nCagayan\nIsabela\n\
         Owners of boats should secure them.\nIssued on: 10 Nov 2026 - 07:47:59 AM"
    )
}

#[test]
fn a_tsunami_is_advised_by_its_kind_and_its_origin() {
    let values = assert_advised(&tsunami("TSUNAMI WARNING", "Offshore Hualien, Taiwan"), "send", &["C.5.1"]);
    assert_has(
        &values,
        json!({ "tsunami": "warning", "facing": "Taiwan", "sea": "Pacific Ocean", "areas": "Batanes; Cagayan; Isabela" }),
    );
    assert_advised(&tsunami("ADVISORY: MINOR SEA-LEVEL DISTURBANCE", "Near the coast of Japan"), "send", &["C.5.2"]);
    assert_eq!(
        read(&format!(
            "{}Issued on: 10 Nov 2026 - 07:47 AM",
            tsunami("NO TSUNAMI THREAT", "Offshore Davao Oriental").split("By the").next().unwrap()
        ))
        .1["decision"],
        "do_not_send"
    );
    let local = assert_advised(&tsunami("TSUNAMI WARNING", "Offshore Davao Oriental"), "confirm", &["C.5.1"]);
    assert_has(&local, json!({ "tsunami": "local", "facing": "Davao Oriental" }));
    assert_confirmed(&tsunami("CANCELLATION OF TSUNAMI WARNING", "Taiwan"), "may have ended");
    assert_confirmed(&tsunami("SEA-LEVEL MONITORING\nThe threat has passed.", "Taiwan"), "may have ended");
    assert_confirmed(&tsunami("There is no tsunami threat to the west.", "Taiwan"), "its advice is no warning");
    assert_confirmed(&tsunami("NO TSUNAMI THREAT\nTSUNAMI WARNING", "Taiwan"), "more than one advice");
    assert_confirmed(&tsunami("", "Taiwan"), "advice is not given");
    assert_confirmed(tsunami("TSUNAMI WARNING", "Taiwan").split("Isabela").next().unwrap(), "cut short");
}

#[test]
#[ignore = "needs ../shared/samples"]
fn taals_raising_to_level_4_is_read_in_filipino() {
    let text =
        std::fs::read_to_string(sample("phivolcs/volcano/taal_2020-01-12T1930_alert-level-4_filipino.txt")).unwrap();
    let values = assert_advised(&text, "confirm", &["C.6.1.7", "C.6.1.6", "C.6.3.1", "C.6.4.1"]);
    let expected = json!({ "event": "Taal", "level": "4", "earlier_level": "3", "areas": "Batangas", "ongoing": "Pag-ashfall",
        "anticipated": "Pag-agos ng pyroclastics, Volcanic Tsunami" });
    assert_has(&values, expected);
}

#[test]
fn a_volcanos_level_eruption_and_lahar_are_told_apart() {
    let volcano = |title: &str, body: &str| format!("MAYON {title}\n10 November 2026\n8:30 AM\n\n{body}");
    let bulletin = |body: &str| volcano("VOLCANO BULLETIN", body);
    let raised = "This is a notice of the raising of the status of Mayon Volcano in Albay from Alert Level 2 to Alert Level 3. \
        Slow dome growth is seen at the summit. Rockfalls and pyroclastic density currents are possible.";
    let values = assert_advised(&bulletin(raised), "confirm", &["C.6.1.3", "C.6.3.1"]);
    assert_has(
        &values,
        json!({ "event": "Mayon", "level": "3", "earlier_level": "2", "anticipated": "Pag-agos ng pyroclastics, Pagguho ng lupa" }),
    );
    let kept = "The network recorded two earthquakes. Alert Level 2 prevails over the volcano. Sudden phreatic eruptions and ashfall may occur. \
        If unrest grows, it may be raised to Alert Level 3.";
    assert_advised(&bulletin(kept), "do_not_send", &[]);
    assert_advised(&bulletin("The status is now lowered from Alert Level 3 to Alert Level 2."), "do_not_send", &[]);
    assert_confirmed(
        &bulletin("Alert Level 2 still prevails over the volcano. A lava flow has reached the gully."),
        "not understood",
    );

    let erupted = "A phreatic eruption at the summit of Mayon Volcano occurred at 7:58 A.M. today and lasted four (4) minutes. Alert Level 1 remains.";
    let (_, advice) = read(&volcano("ERUPTION NOTIFICATION", erupted));
    assert_in_order(&advice["messages"].to_string(), &["Mayon", "7:58AM", "8:02AM"]);
    assert_confirmed(&volcano("ERUPTION NOTIFICATION", &erupted.replace("A.M. today", "PM")), "time of its eruption");
    let first =
        "A phreatic eruption occurred between 4:36 AM and 5:00 AM. Alert Level 1 is now raised from Alert Level 0.";
    assert_advised(&bulletin(first), "confirm", &["C.6.2.2"]);
    let lahar = "By PAGASA's Heavy Rainfall Warning No. 2, lahars may flow down the rivers of Mayon Volcano in Albay.";
    assert_advised(&volcano("LAHAR ADVISORY", lahar), "confirm", &["C.6.5"]);
}

#[test]
fn only_a_dams_third_warning_is_sent() {
    let dam = |number: &str, areas: &str| {
        format!(
            "NIA-MARIIS Dam and Reservoir Division\nDAM DISCHARGE WARNING NO. {number}\nDate: November 10, 2026\nTime: 8:00 AM\n\nThe release from MAGAT DAM will rise at 11:00 AM. {areas}"
        )
    };
    let towns = "People in the municipalities of Ramon, San Mateo and Gamu, Isabela are advised to leave the banks.";
    let values = assert_advised(&dam("3", towns), "send", &["C.7.1"]);
    assert_has(
        &values,
        json!({ "event": "Magat Dam", "agency": "NIA-MARIIS", "areas": "Ramon, San Mateo and Gamu, Isabela" }),
    );
    assert_eq!(read(&dam("2", towns)).1["decision"], "do_not_send");
    assert_confirmed(&dam("3", &format!("All gates are now closed. {towns}")), "may have ended");
    assert_confirmed(&dam("3", &format!("So will that of Binga Dam. {towns}")), "more than one dam");
    assert_confirmed(&dam("3", "Affected areas: Ramon, Aurora, Reina Mercedes"), "whole province");
    assert_confirmed(&dam("3", ""), "No list of areas");
    assert_confirmed(&dam("2", "Dam Discharge Warning No. 3 follows."), "more than one warning");
    assert_confirmed(&dam("III", towns), "not known to be Warning");
}

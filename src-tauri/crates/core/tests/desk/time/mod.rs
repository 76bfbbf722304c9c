//! News that comes late, early, corrected or from two stations. Every report is true as of its own time.

mod boards;
mod chain;
mod corrections;
mod cut_offs;
mod late_news;
mod model;
mod projects;
mod random_boards;
mod random_roads;
mod sight;

use serde_json::{Value, json};
use watchdesk_core::{Clock, Format, stations};

use crate::office::{Office, with};

const SITREP: &str = "dpwh-16-11";

/// A district at Red alert since 05:00, with cut-offs at 04:00, 10:00 and 16:00.
fn district() -> Office {
    at_red_alert("Alon DEO", "dpwh", "district")
}

fn at_red_alert(name: &str, profile: &str, level: &str) -> Office {
    let mut office = Office::over(|_, _| ());
    office
        .at("10 05:00")
        .call("set_up", json!({ "profile": profile, "level": level, "office": name, "officer": "Ana Ensayo" }));
    office.open_incident("Typhoon SANAY");
    office.alert("red");
    office
}

impl Office {
    #[track_caller]
    fn close(&mut self, road: &str, more: Value) -> Value {
        self.add("closure", with(&json!({ "road": road, "condition": "not_passable" }), more))
    }

    #[track_caller]
    fn issue(&mut self, form: &str, more: Value) -> Value {
        self.call("issue", json!({ "report": with(&json!({ "form": form }), more) }))
    }

    /// The form as plain text.
    #[track_caller]
    fn text(&mut self, form: &str, more: Value) -> String {
        String::from_utf8(self.render(with(&json!({ "form": form }), more), Format::Txt).bytes).unwrap()
    }

    #[track_caller]
    fn text_of(&mut self, issued: &Value) -> String {
        self.text(issued["form"].as_str().unwrap(), json!({ "issued": issued["id"], "incident": issued["incident"] }))
    }

    /// What the preview names as left out.
    fn left_out(&mut self, form: &str, more: Value) -> Vec<String> {
        let gaps = self.render(with(&json!({ "form": form }), more), Format::Txt).gaps;
        gaps.iter().filter_map(|gap| gap.text.strip_prefix("Left out: ").map(str::to_owned)).collect()
    }

    #[track_caller]
    fn correct_update(&mut self, kind: &str, record: &Value, update: &Value, fields: Value) -> Value {
        self.call(
            "edit",
            json!({ "kind": kind, "id": record["id"], "update": update["id"], "fields": fields, "reason": "Misheard" }),
        )
    }

    #[track_caller]
    fn news(&mut self, record: &Value, fields: Value) -> Value {
        self.call("add_update", json!({ "record": record["id"], "fields": fields }))
    }

    /// A second station, whose clock reads the same as this one's from the start.
    fn paired_with_at(&mut self, letter: &str, now: &str) -> Self {
        let request = serde_json::from_value(json!({ "file": self.bundle(), "station": letter })).unwrap();
        let instant = now.parse().unwrap();
        let mut other =
            Self::over(|data, _| drop(stations::join(data, Clock::from_fn(move || instant), request).unwrap()));
        self.swap(other.at_instant(now));
        other
    }

    fn last_line_of_the_log(&mut self) -> String {
        self.call("log_page", json!({ "limit": 1 }))["items"][0]["body"].as_str().unwrap().to_owned()
    }
}

#[track_caller]
fn assert_lacks(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(!text.contains(phrase), "\"{phrase}\" is in: {text}");
    }
}

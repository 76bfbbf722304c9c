//! Random histories of roads at two stations of a district, reported through a region to Central.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use serde_json::{Value, json};
use watchdesk_core::Format;

use super::model::{self, Dice, Event, History, Values, instant};
use super::{SITREP, at_red_alert, district};
use crate::office::{Office, with};

const STEPS: usize = 70;
const CONDITION: &str = "present_condition";
const CONDITIONS: [(&str, &str); 3] =
    [("not_passable", "Not Passable"), ("limited_access", "Limited Access"), ("passable", "Passable")];
const TEXTS: [&str; 4] = ["action_taken", "alternate_route", "point_person", "repair_works"];
/// 10:00, 16:00, 04:00 and so on.
const CUT_OFFS: [usize; 6] = [300, 660, 1380, 1740, 2100, 2820];

/// What a report says of one road.
#[derive(Clone, Debug, Default, PartialEq)]
struct Row {
    condition: String,
    /// Each is a word that no other news has.
    words: BTreeSet<String>,
    has_expected_opening: bool,
    has_opened: bool,
}

type Rows = BTreeMap<usize, Row>;

/// The rows at a moment, and how often each road has reopened.
fn expected(history: &History, station: usize, until: usize) -> (Rows, BTreeMap<usize, usize>) {
    let mut states = BTreeMap::<usize, Values>::new();
    let mut rows = Rows::new();
    let mut reopenings = BTreeMap::new();
    for news in history.news(station, until) {
        let state = states.entry(news.thing).or_default();
        let row = rows.entry(news.thing).or_default();
        let was = state.get(CONDITION).cloned();
        match news.values.get(CONDITION).map(String::as_str) {
            Some("passable") if was.as_deref() != Some("passable") => {
                state.remove("expected_opening");
                row.has_opened = was.is_some();
                *reopenings.entry(news.thing).or_default() += 1;
            }
            Some("passable") | None => {}
            Some(_) => row.has_opened = false,
        }
        state.extend(news.values);
        state.retain(|_, value| !value.is_empty());
        let condition = state.get(CONDITION).map_or("not_passable", String::as_str);
        row.condition = CONDITIONS.iter().find(|(value, _)| *value == condition).unwrap().1.to_owned();
        row.words = TEXTS.iter().filter_map(|field| state.get(field).cloned()).collect();
        row.has_expected_opening = state.contains_key("expected_opening");
    }
    (rows, reopenings)
}

fn printed(text: &str) -> Rows {
    let row = |part: &str| {
        let road = part.split_once(". Road")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
        let words = part.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| word.starts_with("word"));
        let row = Row {
            condition: part.lines().find_map(|line| line.strip_prefix("Present condition: "))?.to_owned(),
            words: words.map(str::to_owned).collect(),
            has_expected_opening: part.contains("Expected to open"),
            has_opened: part.contains("Opened "),
        };
        Some((road, row))
    };
    text.split("\n\n").filter_map(row).collect()
}

#[derive(Clone)]
struct Report {
    /// Its moment, its number and its amendment: the greatest stands.
    rank: (usize, u64, u64),
    rows: Rows,
    packet: PathBuf,
}

struct Play {
    dice: Dice,
    now: usize,
    stations: [Office; 2],
    region: Office,
    central: Office,
    history: History,
    closures: Vec<Value>,
    /// The product's id of each piece of news, by its event.
    updates: BTreeMap<usize, String>,
    reports: Vec<Report>,
    answered: BTreeSet<usize>,
    /// How often each road had reopened by the last SitRep.
    told: Option<(Rows, BTreeMap<usize, usize>)>,
    at_region: Vec<Report>,
    at_central: Vec<Report>,
}

impl Play {
    fn value(&mut self, field: &str) -> String {
        match field {
            CONDITION => self.dice.pick(&CONDITIONS).unwrap().0.to_owned(),
            "expected_opening" => "Nov 20".to_owned(),
            _ if self.dice.one_in(6) => String::new(),
            _ => format!("word{}x{}", self.history.events.len(), self.dice.below(1_000_000)),
        }
    }

    /// Often late, and often in a minute that has news already.
    fn time(&mut self) -> usize {
        let taken: Vec<usize> = self.history.news(0, self.now).iter().map(|news| news.at).collect();
        match self.dice.below(4) {
            0 => self.dice.below(self.now),
            1 => self.dice.pick(&taken).unwrap_or(self.now),
            _ => self.now,
        }
    }

    fn add_news(&mut self, station: usize) {
        let known: Vec<usize> = self.history.news(station, self.now).iter().map(|news| news.thing).collect();
        let road = self.dice.pick(&known).filter(|_| !self.dice.one_in(5));
        let mut values = Values::new();
        for field in TEXTS.into_iter().chain([CONDITION, CONDITION, "expected_opening"]) {
            if self.dice.one_in(3) {
                values.insert(field, self.value(field));
            }
        }
        let at = self.time();
        let fields = with(&json!(values), json!({ "at": instant(at) }));
        let office = &mut self.stations[station];
        let id = format!("update-number-{:04}", self.history.events.len());
        let (thing, id) = if let Some(road) = road {
            office.call("add_update", json!({ "record": self.closures[road]["id"], "id": id, "fields": fields }));
            (road, id)
        } else {
            let closure = office.close(&format!("Road{}", self.closures.len()), fields);
            let id = closure["updates"][0]["id"].as_str().unwrap().to_owned();
            // A new closure has nothing to clear.
            values.retain(|_, value| !value.is_empty());
            values.entry(CONDITION).or_insert("not_passable".to_owned());
            self.closures.push(closure);
            (self.closures.len() - 1, id)
        };
        let event = self.history.enter(station, Event::News { thing, at, values });
        self.updates.insert(event, id);
    }

    fn correct(&mut self, station: usize) {
        let all = self.history.news(station, self.now);
        let Some(wrong) = self.dice.pick(&all).filter(|one| !self.history.is_corrected_elsewhere(station, one.event))
        else {
            return;
        };
        let news = wrong.event;
        let is_first = !self.history.events[..news]
            .iter()
            .any(|event| matches!(event, Event::News { thing, .. } if *thing == wrong.thing));
        let (event, fields) = match self.dice.below(3) {
            0 if !is_first => (Event::Void { news }, json!({ "void": true })),
            1 => {
                let at = self.time();
                (Event::Retime { news, at }, json!({ "at": instant(at) }))
            }
            _ => {
                let field = self.dice.pick(&[CONDITION, TEXTS[0], TEXTS[1]]).unwrap();
                let value = self.value(field);
                (Event::Restate { news, field, value: value.clone() }, json!({ field: value }))
            }
        };
        self.stations[station].correct_update(
            "closure",
            &self.closures[wrong.thing],
            &json!({ "id": self.updates[&news] }),
            fields,
        );
        self.history.enter(station, event);
    }

    fn merge(&mut self) {
        let [a, b] = &mut self.stations;
        a.swap(b);
        self.history.merge();
        assert_eq!(a.list("closure"), b.list("closure"));
    }

    fn look_back(&mut self, station: usize) {
        let moment = self.dice.below(self.now + 1);
        let request = json!({ "as_of": instant(moment) });
        let office = &mut self.stations[station];
        assert_eq!(printed(&office.text(SITREP, request.clone())), expected(&self.history, station, moment).0);
        let later: BTreeSet<usize> = self
            .history
            .news(station, self.now)
            .iter()
            .filter(|news| news.at > moment)
            .map(|news| news.thing)
            .collect();
        let named = office
            .left_out(SITREP, request)
            .into_iter()
            .map(|text| text["Road".len()..text.find(':').unwrap()].parse().unwrap());
        assert_eq!(named.collect::<BTreeSet<usize>>(), later);
    }

    /// The summary that goes with a SitRep tells each reopening that the last one had not.
    fn check_summary(&mut self) {
        let (rows, reopenings) = expected(&self.history, 0, self.now);
        let Some((told_rows, told)) = self.told.replace((rows.clone(), reopenings.clone())) else { return };
        let is_open = |rows: &Rows, road: &usize| rows.get(road).map(|row: &Row| row.condition == "Passable");
        let has_reopened = |road: &&usize| {
            reopenings.get(road) > told.get(road)
                || (is_open(&told_rows, road), is_open(&rows, road)) == (Some(false), Some(true))
        };
        let count = rows.keys().filter(has_reopened).count();
        let summary = self.stations[0].text("dpwh-exesum", json!({}));
        let says_none = count == 0 && summary.contains("No road has closed or reopened");
        assert!(says_none || summary.contains(&format!("and {count} reopened")), "{count} reopened, but: {summary}");
    }

    /// On time, early, as of an earlier time, or as an amendment.
    fn issue(&mut self) {
        let amended = self.dice.pick(&self.reports).filter(|_| self.dice.one_in(4));
        let coming = CUT_OFFS.into_iter().find(|due| *due > self.now + 5).unwrap();
        let (moment, request, cut_off) = match (&amended, self.dice.below(4)) {
            (Some(report), _) => {
                (report.rank.0, json!({ "amends": report.rank.1.to_string(), "reason": "Corrected" }), None)
            }
            (None, 0) => (self.now, json!({ "as_of": instant(coming) }), Some(coming)),
            (None, 1) => {
                let moment = self.now - self.dice.below(self.now.min(90));
                (moment, json!({ "as_of": instant(moment) }), model::cut_off(&CUT_OFFS, moment, &self.answered))
            }
            (None, _) => (self.now, json!({}), model::cut_off(&CUT_OFFS, self.now, &self.answered)),
        };
        let issued = self.stations[0].issue(SITREP, request);
        let rows = printed(&self.stations[0].text_of(&issued));
        assert_eq!(rows, expected(&self.history, 0, moment).0);
        assert_eq!(issued["as_of"], instant(moment));
        if amended.is_none() {
            assert_eq!(issued["cut_off"], json!(cut_off.map(instant)));
            self.answered.extend(cut_off);
        }
        if amended.is_none() && moment == self.now {
            self.check_summary();
        } else if self.reports.iter().all(|report| report.rank.1 <= issued["number"].as_u64().unwrap()) {
            self.told = Some(expected(&self.history, 0, moment));
        }
        let rank = (moment, issued["number"].as_u64().unwrap(), issued["amendment"].as_u64().unwrap());
        self.reports.push(Report { rank, rows, packet: self.stations[0].saved(&issued, Format::Packet) });
    }

    /// Any of the district's reports reaches the region or Central, in any order and perhaps twice.
    fn send_up(&mut self) {
        let Some(report) = self.dice.pick(&self.reports) else { return };
        let latest = |reports: &[Report]| reports.iter().max_by_key(|report| report.rank).cloned().unwrap();
        if self.dice.one_in(3) {
            self.central.receive(&report.packet);
            self.at_central.push(report);
        } else {
            self.region.receive(&report.packet);
            self.at_region.push(report);
            let issued = self.region.issue(SITREP, json!({}));
            assert_eq!(printed(&self.region.text_of(&issued)), latest(&self.at_region).rows);
            self.central.receive(&self.region.saved(&issued, Format::Packet));
            self.at_central.push(latest(&self.at_region));
        }
        assert_eq!(printed(&self.central.text(SITREP, json!({}))), latest(&self.at_central).rows);
    }
}

#[test]
fn every_sitrep_at_three_levels_agrees_with_the_model() {
    for seed in model::seeds() {
        eprintln!("seed {seed}");
        let mut a = district();
        let b = a.paired_with_at("B", &instant(0));
        let mut play = Play {
            dice: Dice::new(seed),
            now: 0,
            stations: [a, b],
            region: at_red_alert("Region XX", "dpwh", "region"),
            central: at_red_alert("Central Office", "dpwh", "central"),
            history: History::default(),
            closures: Vec::new(),
            updates: BTreeMap::new(),
            reports: Vec::new(),
            answered: BTreeSet::new(),
            told: None,
            at_region: Vec::new(),
            at_central: Vec::new(),
        };
        for _ in 0..STEPS {
            play.now += 1 + play.dice.below(30);
            for office in play.stations.iter_mut().chain([&mut play.region, &mut play.central]) {
                office.at_instant(&instant(play.now));
            }
            let station = play.dice.below(2);
            match play.dice.below(16) {
                0..=5 => play.add_news(station),
                6..=8 => play.correct(station),
                9 => play.merge(),
                10 | 11 => play.look_back(station),
                12 | 13 => play.issue(),
                _ => play.send_up(),
            }
        }
        play.merge();
        play.look_back(1);
        assert_eq!(play.stations[0].call("conflicts", json!({})), json!([]));
        assert!(play.reports.iter().any(|report| !report.rows.is_empty()));
    }
}

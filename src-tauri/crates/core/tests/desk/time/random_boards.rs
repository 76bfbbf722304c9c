//! Random histories of figures, events and urgent messages at two stations of a Fijian district.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::at_red_alert;
use super::model::{self, Dice, Event, History, Values, instant};
use crate::office::{Office, with};

const STEPS: usize = 60;
const SITREP: &str = "fiji-sitrep";
/// A piece of news is about the kind at that place.
const KINDS: [&str; 3] = ["fiji-sitstat", "significant-events", "message"];
const FIGURES: [(&str, &str); 3] = [("dead", "Dead"), ("missing", "Missing"), ("injured", "Injured")];

fn events_in(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| word.starts_with("happening"));
    let mut all: Vec<String> = words.map(str::to_owned).collect();
    all.sort();
    all
}

fn assert_figures(text: &str, history: &History, moment: usize) {
    let mut state = Values::new();
    history.news(0, moment).into_iter().for_each(|news| state.extend(news.values));
    for (field, label) in FIGURES {
        let printed = text.split_once(&format!("{label}\nNo.: ")).unwrap_or_else(|| panic!("{text}")).1.lines().next();
        assert_eq!(printed, Some(state.get(field).map_or("Not known", String::as_str)), "{field}");
    }
}

/// Issues a SITREP, which must tell exactly the events up to its moment that no earlier one has told.
fn issue(office: &mut Office, history: &History, moment: usize, told: &mut BTreeSet<String>) {
    let issued = office.issue(SITREP, json!({ "as_of": instant(moment) }));
    let text = office.text_of(&issued);
    assert_figures(&text, history, moment);
    let known = history.news(0, moment).into_iter().filter(|news| news.thing > 0);
    let mut untold: Vec<String> =
        known.map(|news| format!("happening{}", news.event)).filter(|name| told.insert(name.clone())).collect();
    untold.sort();
    assert_eq!(events_in(&text), untold);
}

#[test]
fn every_sitrep_has_the_figures_of_its_moment_and_every_event_is_told_exactly_once() {
    for seed in model::seeds() {
        eprintln!("seed {seed}");
        let mut dice = Dice::new(seed);
        let mut history = History::default();
        let mut now = 0;
        let mut a = at_red_alert("Kalou District EOC", "fiji", "district");
        let b = a.paired_with_at("B", &instant(0));
        let mut stations = [a, b];
        let mut records: BTreeMap<usize, Value> = BTreeMap::new();
        let mut told = BTreeSet::new();
        for _ in 0..STEPS {
            now += 1 + dice.below(30);
            for office in &mut stations {
                office.at_instant(&instant(now));
            }
            let station = dice.below(2);
            let event = history.events.len();
            let at = if dice.one_in(2) { now } else { dice.below(now) };
            let (field, _) = dice.pick(&FIGURES).unwrap();
            let figure = (1 + dice.below(900)).to_string();
            match dice.below(10) {
                0..=4 => {
                    let thing = dice.below(KINDS.len());
                    let name = format!("happening{event}");
                    let values = if thing == 0 { Values::from([(field, figure)]) } else { Values::new() };
                    let fields = [
                        json!(values),
                        json!({ "event": name }),
                        json!({ "from": "Police", "body": name, "priority": "flash" }),
                    ];
                    records.insert(
                        event,
                        stations[station].add(KINDS[thing], with(&fields[thing], json!({ "at": instant(at) }))),
                    );
                    history.enter(station, Event::News { thing, at, values });
                }
                5 | 6 => {
                    let wrong = dice.pick(&history.news(station, now));
                    let Some(wrong) = wrong.filter(|one| !history.is_corrected_elsewhere(station, one.event)) else {
                        continue;
                    };
                    let news = wrong.event;
                    let (correction, fields) = match dice.below(3) {
                        0 => (Event::Void { news }, json!({ "void": true })),
                        1 if wrong.thing == 0 => {
                            (Event::Restate { news, field, value: figure.clone() }, json!({ field: figure }))
                        }
                        _ => (Event::Retime { news, at }, json!({ "at": instant(at) })),
                    };
                    stations[station].correct(KINDS[wrong.thing], &records[&news], fields, "Misheard");
                    history.enter(station, correction);
                }
                7 => {
                    let [a, b] = &mut stations;
                    a.swap(b);
                    history.merge();
                }
                _ => issue(&mut stations[0], &history, at, &mut told),
            }
        }
        let [a, b] = &mut stations;
        a.swap(b);
        history.merge();
        issue(a, &history, now, &mut told);
        assert!(told.len() > 5);
    }
}

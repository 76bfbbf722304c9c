//! What a message says of a closure.

use super::{Closure, Passage, stations};
use crate::records;
use crate::{Desk, Result};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Deserialize, TS)]
pub(crate) struct FromMessage {
    message: String,
}

/// What a message says that a closure needs, so that it is not typed twice.
#[derive(Default, Serialize, TS)]
pub(crate) struct Gleaned {
    road: String,
    stations: String,
    causes: Vec<String>,
    /// What the last sentence that speaks clearly of the road's condition says.
    passage: Option<Passage>,
    /// A closure of the message's incident that it seems to be about.
    closure: Option<String>,
}

crate::words::pattern!(
    ROAD_NAME = r"(?:\p{Lu}[\p{L}.]*(?:\s?[-–]\s?|\s(?:(?:de|del|ng|via)\s)?)){1,8}(?:Road|Rd|Highway|Hwy|Avenue|Ave|Boulevard|Expressway)\b"
);

crate::words::pattern!(OF_PASSAGE = r"(?i)passable|\b(pass|closed|lanes?|(re)?open(ed)?)\b");

pub(crate) fn glean(desk: &mut Desk, FromMessage { message }: FromMessage) -> Result<Gleaned> {
    desk.read(|cx, records| {
        let message = records::get(records, "message", &message)?;
        let text = format!("{}\n{}", message.text("subject"), message.text("body"));
        let words = format!(" {} ", super::road_key(&text));
        let mentions = |name: &str| words.contains(&format!(" {} ", super::road_key(name)));
        let known = super::standing(cx, records, message.text("incident"))?;
        let mut on_road: Vec<&Closure> = known.iter().filter(|c| mentions(&c.fields.road)).collect();
        let named =
            ROAD_NAME.find_iter(&text).map(|name| name.as_str().rsplit(['\n']).next().unwrap_or_default()).next();
        let road = on_road.first().map(|closure| closure.fields.road.as_str()).or(named).unwrap_or_default().to_owned();
        let stations = stations::find(&text).and_then(|span| stations::standard(&text[span])).unwrap_or_default();
        on_road.retain(|c| {
            stations.is_empty() || stations::first_point(&c.fields.stations) == stations::first_point(&stations)
        });
        Ok(Gleaned {
            closure: if let [only] = on_road.as_slice() { Some(only.id.clone()) } else { None },
            causes: cx.profile().causes.iter().map(|cause| cause.name.clone()).filter(|name| mentions(name)).collect(),
            passage: text
                .rsplit(['.', '\n', ';'])
                .filter(|words| OF_PASSAGE.is_match(words))
                .find_map(Passage::from_words),
            road,
            stations,
        })
    })
}

//! Lines and areas that officers draw on an incident's map, and their measurements.

use std::sync::LazyLock;

use geo::GeodesicArea;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;
use watchdesk_paper::Position;
use watchdesk_store::{Fields, Query, Reader};

use crate::base::choices::choices;
use crate::base::error::{Error, Result};
use crate::base::words::join;
use crate::common::desk::{Context, Desk};
use crate::common::ids::{IncidentId, id_type};
use crate::common::incidents::IncidentAt;
use crate::common::places::Point;
use crate::common::places::lines::{MeasuredLine, spoken_length};
use crate::common::records::{Field, FieldType, Kind};
use crate::common::{keys, stored};

id_type!(DrawingId);

const MOST_CORNERS: usize = 500;

choices!(DrawnShape {
    Line = "line" "Line",
    Area = "area" "Area",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    let as_typed = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    vec![
        Field::new(keys::NAME, "Label", FieldType::Name).required(),
        Field::new("shape", "Shape", FieldType::Choice(DrawnShape::choices())).required(),
        Field::new("corners", "Corners", FieldType::Other { read: read_corners, show: as_typed }).required(),
        Field::new(keys::INCIDENT, "Incident", FieldType::Incident),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

fn points_in(text: &str) -> std::result::Result<Vec<Point>, String> {
    let typed: Vec<&str> = text.split([';', '\n']).map(str::trim).filter(|corner| !corner.is_empty()).collect();
    if typed.len() > MOST_CORNERS {
        return Err(format!("a drawing has at most {MOST_CORNERS}. Add a longer line as a layer."));
    }
    typed.into_iter().map(Point::read).collect()
}

fn read_corners(given: &Value) -> std::result::Result<Value, String> {
    let points = points_in(given.as_str().ok_or("give them as text, with a semicolon after each position.")?)?;
    Ok(if points.is_empty() { Value::Null } else { json!(join("; ", points.iter().map(Point::to_string))) })
}

#[derive(Default, Deserialize, TS)]
#[serde(default)]
pub(crate) struct Outline {
    shape: DrawnShape,
    /// Positions as they are typed, with a semicolon between them.
    corners: String,
}

impl Outline {
    /// An area's line ends where it began.
    fn line(&self) -> Vec<Position> {
        let mut line: Vec<Position> =
            points_in(&self.corners).unwrap_or_default().into_iter().map(Point::drawn).collect();
        line.extend(line.first().copied().filter(|_| self.shape == DrawnShape::Area));
        line
    }

    fn measured(&self) -> String {
        let length = spoken_length(MeasuredLine::of(self.line()).length());
        if self.shape == DrawnShape::Line {
            return length;
        }
        match geo::Polygon::new(self.line().into(), Vec::new()).geodesic_area_signed().abs() {
            area @ ..10_000.0 => format!("{area:.0} m², {length} around"),
            area @ ..1_000_000.0 => format!("{:.1} ha, {length} around", area / 10_000.0),
            area => format!("{:.1} km², {length} around", area / 1_000_000.0),
        }
    }
}

/// Gives the length of a line, or the size of an area, in words.
pub(crate) fn measure(_: &mut Desk, outline: Outline) -> Result<String> {
    points_in(&outline.corners).map_err(|why| Error::in_field("corners", why))?;
    Ok(outline.measured())
}

pub(crate) struct Drawings;

impl Kind for Drawings {
    fn name(&self) -> &str {
        "drawing"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    fn check(&self, _cx: &Context, _records: Reader<'_>, values: &Fields) -> Result<()> {
        let outline: Outline = stored::typed(values);
        match (outline.shape, outline.line().len()) {
            (DrawnShape::Line, ..2) => Err(Error::in_field("corners", "A line needs two corners or more.")),
            (DrawnShape::Area, ..4) => Err(Error::in_field("corners", "An area needs three corners or more.")),
            _ => Ok(()),
        }
    }
}

#[derive(Serialize, TS)]
pub(crate) struct Drawing {
    id: DrawingId,
    pub name: String,
    pub shape: DrawnShape,
    pub line: Vec<Position>,
    pub measured: String,
}

/// Lists those that had been drawn by the context's moment.
pub(super) fn of(cx: &Context, records: Reader<'_>, incident: &IncidentId) -> Result<Vec<Drawing>> {
    #[derive(Default, Deserialize)]
    #[serde(default)]
    struct Stored {
        id: DrawingId,
        name: String,
        #[serde(flatten)]
        outline: Outline,
    }
    let until = cx.until.map(|until| (until + chrono::TimeDelta::seconds(1)).to_utc());
    let all: Vec<Stored> = stored::list_valid(records, &Query { until, ..Drawings.query().within(incident) })?;
    let drawing = |Stored { id, name, outline }| Drawing {
        id,
        name,
        shape: outline.shape,
        line: outline.line(),
        measured: outline.measured(),
    };
    Ok(all.into_iter().map(drawing).collect())
}

pub(crate) fn list(desk: &mut Desk, IncidentAt { incident, at }: IncidentAt) -> Result<Vec<Drawing>> {
    desk.read_at(at.as_deref(), |cx, records| of(cx, records, &incident))
}

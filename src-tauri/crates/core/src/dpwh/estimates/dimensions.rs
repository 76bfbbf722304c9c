//! A pay item's quantity, worked from dimensions by station (DO 27 s. 2023, 5.1.1, item 2.7).

use serde::{Deserialize, Serialize};
use watchdesk_store::Fields;

use crate::base::error::{Error, Result};
use crate::base::money::Amount;
use crate::base::station_limits::{self, Point};
use crate::base::words::{counted, fold};
use crate::common::keys::{self, Key, ReadFields};
use crate::common::records::{Field, FieldType};

pub(super) const DIMENSIONS: Key<Vec<Dimensions>> = Key::new("dimensions");

pub(super) fn field() -> Field {
    let columns = vec![
        Field::new("stations", "Stations", FieldType::Line),
        Field::new("part", "Part of the work", FieldType::Line),
        Field::new("count", "Number", FieldType::Number),
        Field::amount("length", "Length"),
        Field::amount("width", "Width"),
        Field::amount("height", "Height"),
    ];
    Field::new(DIMENSIONS, "Dimensions", FieldType::Rows(columns))
}

/// One row of an item's quantity calculation. Its figures are multiplied.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Dimensions {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub stations: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub part: String,
    /// Below zero, the row is deducted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<Amount>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<Amount>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub width: Option<Amount>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<Amount>,
}

/// Gives how many lengths are multiplied to make this unit, if it is a length, an area or a volume.
pub(super) fn lengths_in(unit: &str) -> Option<usize> {
    match fold(unit).replace(' ', "").trim_end_matches('s') {
        "m" | "lm" | "lnm" | "linm" | "meter" | "metre" | "linearmeter" | "linearmetre" => Some(1),
        "m2" | "sqm" | "squaremeter" | "squaremetre" => Some(2),
        "m3" | "cum" | "cubicmeter" | "cubicmetre" => Some(3),
        _ => None,
    }
}

/// Gives the metres that some stations cover. Posts are not 1,000 m apart, so a stretch that passes one has no known length.
pub(super) fn length_of(stations: &str) -> Option<Amount> {
    let each = station_limits::ends(stations).into_iter().map(|ends| match ends {
        (Point::Post { km, metres: from, .. }, Point::Post { km: last_km, metres: to, .. }) if km == last_km => {
            Some(Amount::from(to - from))
        }
        (Point::Chainage(from), Point::Chainage(to)) => Some(Amount::from(to - from)),
        _ => None,
    });
    each.sum::<Option<Amount>>().filter(|length| *length > Amount::ZERO)
}

impl Dimensions {
    /// Gives it its standard stations, and the length that they cover if it needs one and has none.
    pub fn completed(self, unit: &str) -> Self {
        let lacks_a_length = lengths_in(unit).is_some_and(|needed| self.lengths().count() < needed);
        Self {
            length: self.length.or_else(|| length_of(&self.stations).filter(|_| lacks_a_length)),
            stations: station_limits::standard(&self.stations).unwrap_or(self.stations),
            ..self
        }
    }

    fn lengths(&self) -> impl Iterator<Item = Amount> {
        [self.length, self.width, self.height].into_iter().flatten()
    }

    pub fn product(&self) -> Amount {
        self.lengths().fold(self.count.unwrap_or(Amount::ONE), |product, length| product * length)
    }

    /// Says what it lacks, and in which column.
    fn fault(&self, unit: &str) -> Option<(&'static str, String)> {
        let given = self.lengths().count();
        match lengths_in(unit) {
            _ if !self.stations.is_empty() && station_limits::standard(&self.stations).is_none() => {
                Some(("stations", "Write the stations like K0010+000 – K0010+200.".to_owned()))
            }
            Some(needed) if given < needed && self.length.is_none() && !self.stations.is_empty() => Some((
                "length",
                "Give the length. Stations give it only if they have two ends at one kilometre post.".to_owned(),
            )),
            Some(needed) if given != needed => Some((
                if self.width.is_none() { "width" } else { "height" },
                format!(
                    "A quantity in {unit} needs {}. This row has {given}.",
                    counted(needed, "dimension", "dimensions")
                ),
            )),
            None if given == 0 && self.count.is_none() => Some(("count", "Give a number or a dimension.".to_owned())),
            _ => None,
        }
    }
}

/// Gives an item's rows, completed.
pub(super) fn of(item: &Fields) -> Vec<Dimensions> {
    let rows = item.value_of(DIMENSIONS).unwrap_or_default();
    rows.into_iter().map(|row| row.completed(item.text_of(keys::UNIT))).collect()
}

/// Gives the quantity that an item's rows come to, to two decimals, if it has any.
pub(super) fn quantity(item: &Fields) -> Option<Amount> {
    of(item).iter().map(Dimensions::product).reduce(|sum, more| sum + more).map(Amount::rounded)
}

pub(super) fn check(item: &Fields) -> Result<()> {
    for (place, row) in of(item).iter().enumerate() {
        if let Some((column, fault)) = row.fault(item.text_of(keys::UNIT)) {
            let message = format!("Dimensions, row {}. {fault}", place + 1);
            return Err(Error::in_field(&format!("dimensions.{place}.{column}"), message));
        }
    }
    match quantity(item) {
        Some(total) if total < Amount::ZERO => {
            Err(Error::in_field("dimensions.0.count", "Dimensions: more is deducted than is added."))
        }
        _ => Ok(()),
    }
}

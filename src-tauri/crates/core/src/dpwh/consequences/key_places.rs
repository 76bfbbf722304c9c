//! The places that the roads must reach: those that the office lists, and the towns along its roads.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use watchdesk_store::{Fields, Reader};

use crate::base::arguments::Nothing;
use crate::base::choices::choices;
use crate::base::error::Result;
use crate::base::words::{fold, join};
use crate::common::desk::{Context, Desk};
use crate::common::ids::id_type;
use crate::common::keys::{self, Key, ReadFields};
use crate::common::places::area::Area;
use crate::common::places::lines::spoken_length;
use crate::common::places::{self, Point, gazetteer, towns};
use crate::common::records::{Field, FieldType, Kind, field};
use crate::common::stored;
use crate::dpwh::network::{self, Network, Spot, station_in_words};

id_type!(KeyPlaceId);

/// A place is served by the nearest road within so many metres.
pub(super) const SERVED_WITHIN: f64 = 5_000.0;

const PLACE: Key<String> = Key::new("place");

choices!(KeyPlaceType {
    EvacuationCenter = "evacuation_center" "Evacuation center",
    Port = "port" "Port",
    Airport = "airport" "Airport",
    Hospital = "hospital" "Hospital",
    Warehouse = "warehouse" "Warehouse",
    OtherFacility = "other_facility" "Other facility",
    Town = "town" "Town",
    Office = "office" "This office",
});

static FIELDS: LazyLock<Vec<Field>> = LazyLock::new(|| {
    vec![
        Field::new(keys::NAME, "Name", FieldType::Name).required(),
        Field::new("type", "Type", FieldType::Choice(KeyPlaceType::choices())).required(),
        Field::new(PLACE, "Place", FieldType::Place),
        field::position_field(),
        Field::new(keys::VOID, "Void", FieldType::Flag),
    ]
});

pub(crate) struct KeyPlaces;

impl Kind for KeyPlaces {
    fn name(&self) -> &str {
        "key-place"
    }

    fn fields(&self) -> &[Field] {
        &FIELDS
    }

    /// Every town has its own Central School.
    fn natural_key(&self, values: &Fields) -> Option<String> {
        Some(join("|", [fold(values.name()), fold(values.text_of(PLACE))]))
    }

    fn other_headings(&self) -> &'static [(&'static str, &'static [&'static str])] {
        &[
            ("name", &["Facility", "Name of facility"]),
            ("type", &["Kind", "Category"]),
            ("place", &["Address", "Location"]),
        ]
    }
}

#[derive(Default, Clone, Serialize, Deserialize, TS)]
#[serde(default)]
pub(crate) struct KeyPlace {
    /// Empty for a town that is built in.
    id: KeyPlaceId,
    pub name: String,
    pub r#type: KeyPlaceType,
    pub place: String,
    position: String,
    #[serde(skip_deserializing)]
    point: Option<Point>,
    /// Its nearest road and station, and how far that is. Empty if no road is near.
    served_by: String,
    #[serde(skip)]
    #[ts(skip)]
    pub spot: Option<Spot>,
}

impl KeyPlace {
    fn beside_its_road(self, network: &Network, point: Option<Point>) -> Self {
        let nearest = point.and_then(|point| network.nearest(point.drawn(), SERVED_WITHIN, |_| true));
        let served_by = nearest.map(|(metres, spot)| {
            let away = if metres < 100.0 { String::new() } else { format!("{} away", spoken_length(metres)) };
            let road = Some(network.road_of(network.section_at(spot))).filter(|name| !name.is_empty());
            join(", ", [road.unwrap_or("A road with no name"), &station_in_words(network, spot), &away])
        });
        Self { point, served_by: served_by.unwrap_or_default(), spot: nearest.map(|(_, spot)| spot), ..self }
    }

    pub fn is_facility(&self) -> bool {
        ![KeyPlaceType::Town, KeyPlaceType::Office].contains(&self.r#type)
    }
}

/// Lists the facilities first, and then the towns. A town that the office lists takes the place of the built-in one.
pub(super) fn all(cx: &Context, records: Reader<'_>, network: &Network) -> Result<Vec<KeyPlace>> {
    let listed: Vec<KeyPlace> = stored::list_valid(records, &KeyPlaces.query())?;
    let listed = listed.into_iter().map(|own| {
        let town = || places::point_of(cx, "", &own.name).filter(|_| own.r#type == KeyPlaceType::Town);
        let point = places::point_of(cx, &own.position, &own.place).or_else(town);
        own.beside_its_road(network, point)
    });
    let mut all: Vec<KeyPlace> = listed.collect();
    let own_towns: Vec<String> =
        all.iter().filter(|own| own.r#type == KeyPlaceType::Town).map(|own| towns::key(&own.name)).collect();
    // The drill's invented roads lie among real towns.
    let is_real =
        |spot: Spot| !cx.office.drill || !Area::called(&network.sections[network.section_at(spot)].province).is_empty();
    if places::has_names(cx) && network.has_lines() {
        let built_in = gazetteer::town_centres().filter(|(town, ..)| !own_towns.contains(&towns::key(town))).map(
            |(name, province, point)| {
                let town = KeyPlace {
                    name: name.to_owned(),
                    place: province.to_owned(),
                    r#type: KeyPlaceType::Town,
                    ..KeyPlace::default()
                };
                town.beside_its_road(network, Some(point))
            },
        );
        all.extend(built_in.filter(|town| town.spot.is_some_and(is_real)));
    }
    all.sort_by_cached_key(|own| (own.r#type, fold(&own.name)));
    Ok(all)
}

pub(crate) fn list(desk: &mut Desk, _: Nothing) -> Result<Vec<KeyPlace>> {
    desk.read(|cx, records| all(cx, records, &*network::load(cx, records)?))
}

/// Gives where the office is on the roads, and says so if that is a guess. An error says what to do.
pub(super) fn office(cx: &Context, network: &Network, all: &[KeyPlace]) -> std::result::Result<(Spot, String), String> {
    const HOW: &str = "Add it to the key places, with its coordinates and the type \"This office\".";
    if !network.has_lines() {
        return Err("No road has a line. Import the road sections as a shapefile, GeoJSON or KML.".to_owned());
    }
    let listed: Vec<&KeyPlace> = all.iter().filter(|own| own.r#type == KeyPlaceType::Office).collect();
    let Some(first) = listed.first() else {
        let near = places::home(cx).and_then(|home| network.nearest(home.drawn(), SERVED_WITHIN, |_| true));
        let guess = format!("The office is taken to be at the centre of the place in its address. {HOW}");
        return near.map(|(_, spot)| (spot, guess)).ok_or(format!("It is not known where this office is. {HOW}"));
    };
    let far = format!(
        "No imported road is within {} of {}. Check its coordinates.",
        spoken_length(SERVED_WITHIN),
        first.name
    );
    let several = if listed.len() > 1 {
        format!("Several key places are \"This office\". {} is used.", first.name)
    } else {
        String::new()
    };
    first.spot.map(|spot| (spot, several)).ok_or(far)
}

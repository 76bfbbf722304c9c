//! Turns the coordinates that Philippine offices use into longitude and latitude on WGS 84.

use proj4rs::Proj;
use watchdesk_paper::Position;

use crate::base::choices::Choice;
use crate::base::words::pattern;

const WGS_84: &str = "+ellps=WGS84 +towgs84=0,0,0";
/// EPSG's transformation 15708.
const PRS_92: &str = "+ellps=clrk66 +towgs84=-127.62,-67.24,-47.04,-3.068,4.903,1.578,-1.06";
/// EPSG's transformation 1161. Mindanao's own differs from it by less than 25 m.
const LUZON_1911: &str = "+ellps=clrk66 +towgs84=-133,-77,-51";
const ZONES: [&str; 5] = ["I", "II", "III", "IV", "V"];
pub(crate) const KNOWN: &str = "Save it again in WGS 84, UTM 51N, PRS92 or Luzon 1911";

pattern!(PARAMETER = r#"(?i)PARAMETER\s*\[\s*"([^"]+)"\s*,\s*([-+0-9.e]+)"#);
pattern!(UNIT = r#"(?i)UNIT\s*\[\s*"[^"]*"\s*,\s*([-+0-9.e]+)"#);
pattern!(DATUM = r#"(?i)(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]*)""#);
pattern!(METHOD = r#"(?i)(?:PROJECTION|METHOD)\s*\[\s*"([^"]*)""#);

/// A system of coordinates, as PROJ writes one.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Projection(String);

fn by_code() -> Vec<(u32, String, Projection)> {
    let mut all = vec![(4326, "WGS 84, in degrees".to_owned(), Projection::degrees(WGS_84))];
    for zone in 50..=52 {
        let projection = Projection::mercator(WGS_84, [0.0, f64::from(zone * 6) - 183.0, 0.9996, 500_000.0, 0.0]);
        all.push((32_600 + zone, format!("UTM {zone}N"), projection));
    }
    for (name, datum, in_degrees, first) in [("PRS92", PRS_92, 4683, 3121), ("Luzon 1911", LUZON_1911, 4253, 25_391)] {
        all.push((in_degrees, format!("{name}, in degrees"), Projection::degrees(datum)));
        for (place, zone) in (0..).zip(ZONES) {
            let projection = Projection::mercator(datum, [0.0, f64::from(117 + 2 * place), 0.99995, 500_000.0, 0.0]);
            all.push((first + place, format!("{name}, zone {zone}"), projection));
        }
    }
    all
}

/// Lists the systems that an officer can name, each by its EPSG code.
pub(crate) fn choices() -> Vec<Choice> {
    by_code().iter().map(|(code, name, _)| Choice::new(&code.to_string(), name)).collect()
}

impl Projection {
    fn degrees(datum: &str) -> Self {
        Self(format!("+proj=longlat {datum}"))
    }

    fn mercator(datum: &str, [latitude, meridian, scale, east, north]: [f64; 5]) -> Self {
        Self(format!("+proj=tmerc +lat_0={latitude} +lon_0={meridian} +k={scale} +x_0={east} +y_0={north} {datum}"))
    }

    pub fn wgs_84() -> Self {
        Self::degrees(WGS_84)
    }

    /// Reads `32651`, `EPSG:32651` or `urn:ogc:def:crs:EPSG::32651`. An error completes the sentence "The file …".
    pub fn named(name: &str) -> Result<Self, String> {
        let last = name.rsplit([':', '/']).next().unwrap_or_default().trim();
        let wanted = if last == "CRS84" { Some(4326) } else { last.parse().ok() };
        let found = by_code().into_iter().find(|(code, ..)| Some(*code) == wanted);
        found.map(|(.., projection)| projection).ok_or_else(|| format!("is in an unknown projection ({name}). {KNOWN}"))
    }

    /// Reads a shapefile's `.prj`. Such a file names its datum but seldom gives the shift, so the name decides that.
    pub fn described(text: &str) -> Result<Self, String> {
        let unknown = |what: &str| format!("is in an unknown projection ({what}). {KNOWN}");
        let datum = DATUM.captures(text).ok_or_else(|| unknown("its .prj file names no datum"))?;
        let name = datum[1].to_lowercase().replace([' ', '_'], "");
        let has = |names: &[&str]| names.iter().any(|known| name.contains(known));
        let datum = match () {
            () if has(&["luzon"]) => LUZON_1911,
            () if has(&["prs92", "prs1992", "philippinereferencesystem"]) => PRS_92,
            () if has(&["wgs84", "wgs1984", "worldgeodeticsystem1984"]) => WGS_84,
            () => return Err(unknown(&datum[1])),
        };
        let Some(method) = METHOD.captures(text) else { return Ok(Self::degrees(datum)) };
        if !method[1].replace('_', " ").eq_ignore_ascii_case("transverse mercator") {
            return Err(unknown(&method[1]));
        }
        if UNIT.captures_iter(text).last().is_some_and(|unit| unit[1].parse() != Ok(1.0)) {
            return Err(unknown("it is not in metres"));
        }
        let figure = |words: &[&str]| {
            let mut all = PARAMETER.captures_iter(text);
            let found = all.find(|found| words.iter().any(|word| found[1].to_lowercase().contains(word)));
            found.and_then(|found| found[2].parse().ok()).ok_or_else(|| unknown(&format!("it has no {}", words[0])))
        };
        let meridian = figure(&["meridian", "longitude"])?;
        let origin =
            [figure(&["latitude"])?, meridian, figure(&["scale"])?, figure(&["easting"])?, figure(&["northing"])?];
        Ok(Self::mercator(datum, origin))
    }

    /// Gives a function that turns a position into WGS 84, unless the position is not on the earth.
    pub fn to_wgs_84(&self) -> impl Fn(Position) -> Option<Position> + use<> {
        let is_wgs_84 = *self == Self::wgs_84();
        let pair = Proj::from_proj_string(&self.0).ok().zip(Proj::from_proj_string(&Self::wgs_84().0).ok());
        move |(x, y)| {
            let (lon, lat) = if is_wgs_84 {
                (x, y)
            } else {
                let (from, to) = pair.as_ref()?;
                // Degrees that are read as metres would all land on one spot.
                if from.is_latlong() != (x.abs() <= 360.0 && y.abs() <= 90.0) {
                    return None;
                }
                let (x, y) = if from.is_latlong() { (x.to_radians(), y.to_radians()) } else { (x, y) };
                let (lon, lat) = proj4rs::adaptors::transform_xy(from, to, x, y).ok()?;
                (lon.to_degrees(), lat.to_degrees())
            };
            (lon.abs() <= 360.0 && lat.abs() <= 90.0).then_some((lon, lat))
        }
    }
}

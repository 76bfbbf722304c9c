//! Coordinates on WGS 84, as people type them.

use std::fmt;

use serde::Serialize;
use ts_rs::TS;

use super::outlines;
use crate::base::words::pattern;

const EARTH_RADIUS_KM: f64 = 6_371.0;
const ABOUT: &str = "about ";

pattern!(LABEL = r"(?i)\b(lat(itude)?|long?(itude)?|lng|deg)\b\.?");
pattern!(FIGURE = r"-?[0-9]+(\.[0-9]+)?");
pattern!(DECIMAL_COMMA = r"[0-9],[0-9]");

#[derive(Debug, Clone, Copy, PartialEq, Serialize, TS)]
pub(crate) struct Point {
    pub lat: f64,
    pub lon: f64,
    pub approximate: bool,
}

impl Point {
    /// Makes a point, unless it is not on the earth or is 0, 0, which a device writes when it has no fix.
    pub fn new(lat: f64, lon: f64) -> Option<Self> {
        (lat.abs() <= 90.0 && lon.abs() <= 180.0 && (lat, lon) != (0.0, 0.0)).then_some(Self {
            lat,
            lon,
            approximate: false,
        })
    }

    /// Reads decimal degrees, or with minutes, or with minutes and seconds. `about` before them marks them as
    /// approximate.
    pub fn read(text: &str) -> Result<Self, String> {
        let refusal =
            || format!("{text} is not a position. Write it like 16.4123, 120.5960 or 16°24'44\"N 120°35'46\"E.");
        let bare = LABEL.replace_all(text.trim_start_matches(ABOUT), " ").replace('−', "-").to_uppercase();
        let figures: Vec<&str> = FIGURE.find_iter(&bare).map(|found| found.as_str()).collect();
        let letters: String = bare.chars().filter(char::is_ascii_alphabetic).collect();
        if ![2, 4, 6].contains(&figures.len()) || DECIMAL_COMMA.find_iter(&bare).count() > 1 {
            return Err(refusal());
        }
        let (first, second) = figures.split_at(figures.len() / 2);
        let (first, second) = degrees(first).zip(degrees(second)).ok_or_else(refusal)?;
        let signed = |degrees: f64, letter: u8| if b"SW".contains(&letter) { -degrees.abs() } else { degrees };
        let (lat, lon) = match *letters.as_bytes() {
            [] if first.abs() > 90.0 => (second, first),
            [] => (first, second),
            [one @ (b'N' | b'S'), other @ (b'E' | b'W')] => (signed(first, one), signed(second, other)),
            [one @ (b'E' | b'W'), other @ (b'N' | b'S')] => (signed(second, other), signed(first, one)),
            _ => return Err(refusal()),
        };
        Self::new(lat, lon).map(|point| Self { approximate: text.starts_with(ABOUT), ..point }).ok_or_else(refusal)
    }

    /// Writes it as `16.5°S 179.2°W`, for a point that would otherwise show a minus sign.
    pub fn with_hemispheres(self) -> Option<String> {
        let north = if self.lat < 0.0 { 'S' } else { 'N' };
        let east = if self.lon < 0.0 { 'W' } else { 'E' };
        let about = if self.approximate { ABOUT } else { "" };
        (self.lat < 0.0 || self.lon < 0.0)
            .then(|| format!("{about}{}°{north} {}°{east}", self.lat.abs(), self.lon.abs()))
    }

    pub fn at((lon, lat): watchdesk_paper::Position, approximate: bool) -> Self {
        Self { lat, lon, approximate }
    }

    pub fn km_from(self, other: Self) -> f64 {
        let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let across = self.lat.to_radians().cos() * other.lat.to_radians().cos() * half(self.lon - other.lon);
        2.0 * EARTH_RADIUS_KM * (half(self.lat - other.lat) + across).sqrt().asin()
    }

    pub fn drawn(self) -> watchdesk_paper::Position {
        outlines::unbroken((self.lon, self.lat))
    }
}

/// Only the last figure may have a fraction, and only the first a sign.
fn degrees(figures: &[&str]) -> Option<f64> {
    let numbers: Vec<f64> = figures.iter().map(|figure| figure.parse().ok()).collect::<Option<_>>()?;
    let is_sound = numbers[1..].iter().all(|part| (0.0..60.0).contains(part))
        && figures[..figures.len() - 1].iter().all(|figure| !figure.contains('.'));
    let size: f64 = numbers.iter().zip([1.0, 60.0, 3_600.0]).map(|(part, per)| part.abs() / per).sum();
    is_sound.then_some(size.copysign(numbers[0]))
}

/// As it is stored and printed. Six decimals are a tenth of a metre.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{:.6}, {:.6}", if self.approximate { ABOUT } else { "" }, self.lat, self.lon)
    }
}

#[cfg(test)]
mod tests {
    use super::Point;

    #[test]
    fn coordinates_are_read_as_people_write_them() {
        for (text, stored) in [
            ("16.4123,120.596", "16.412300, 120.596000"),
            ("120.596 16.4123", "16.412300, 120.596000"),
            ("Lat: 16.5° Long: 120.25°", "16.500000, 120.250000"),
            ("16°24'36\"N 120°35′42″E", "16.410000, 120.595000"),
            ("E 120 35.7, N 16 24.6", "16.410000, 120.595000"),
            ("16 48 0 S, 179 54 0 W", "-16.800000, -179.900000"),
            ("-0 30, 36 15", "-0.500000, 36.250000"),
            ("about 16.4, 120.6", "about 16.400000, 120.600000"),
        ] {
            assert_eq!(Point::read(text).map(|point| point.to_string()).as_deref(), Ok(stored), "{text}");
        }
        for text in
            ["", "16.4", "16,41 120,59", "0, 0", "95, 120", "16 61 120 30", "16N 120N", "K254+200", "16.4 24 120.5 3"]
        {
            assert!(Point::read(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_degree_along_the_equator_is_111_km_across_the_180th_meridian_too() {
        let km = Point::new(0.0, 179.5).unwrap().km_from(Point::new(0.0, -179.5).unwrap());
        assert!((km - 111.195).abs() < 0.01, "{km}");
    }
}

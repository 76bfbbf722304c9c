//! Draws a vector tile as a picture, in one quiet style. It knows the layers of OpenMapTiles, Protomaps and Shortbread,
//! and draws any other as thin lines. It writes no names: the map has its own.

use fast_mvt::{MvtFeatureRef, MvtGeometry, MvtLineString, MvtReaderRef, MvtValueRef};
use image::RgbaImage;
use tiny_skia::{Color, FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::archive::Archive;
use super::{CLOSEST_ZOOM, WhichTile};

/// Twice what a tile takes on the screen, so that it is sharp there and on paper.
const SIDE: u32 = 512;

pub(super) type Colour = [u8; 3];

pub(super) const LAND: Colour = [247, 245, 238];
pub(super) const WATER: Colour = [190, 216, 235];
const GREEN: Colour = [219, 232, 207];
const BUILDING: Colour = [214, 208, 200];
const MINOR_ROAD: Colour = [196, 191, 183];
const MAJOR_ROAD: Colour = [222, 180, 120];
const BOUNDARY: Colour = [178, 168, 192];

/// In the order in which they are drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Cover,
    Water,
    Buildings,
    Other,
    Roads,
    Boundaries,
}

fn subject_of(layer: &str) -> Option<Subject> {
    let has = |words: &[&str]| words.iter().any(|word| layer.contains(word));
    Some(match () {
        () if layer == "earth" || has(&["name", "label", "poi", "place", "number", "address"]) => return None,
        () if has(&["water", "ocean"]) => Subject::Water,
        () if has(&["land", "park", "natural"]) => Subject::Cover,
        () if has(&["building"]) => Subject::Buildings,
        () if has(&["transport", "road", "street"]) => Subject::Roads,
        () if has(&["boundar", "admin"]) => Subject::Boundaries,
        () => Subject::Other,
    })
}

/// Gives a feature's colour, whether its areas are filled, and the width of its lines.
fn style(subject: Subject, feature: MvtFeatureRef<'_>) -> Option<(Colour, bool, f32)> {
    let class = feature.properties().flatten().find_map(|property| match property {
        ("class" | "kind", MvtValueRef::String(class)) => Some(class),
        _ => None,
    });
    let is = |words: &[&str]| class.is_some_and(|class| words.iter().any(|word| class.contains(word)));
    Some(match subject {
        Subject::Cover if is(&["wood", "forest", "grass", "park", "scrub", "wetland"]) => (GREEN, true, 0.0),
        Subject::Cover => return None,
        Subject::Water => (WATER, true, 2.0),
        Subject::Buildings => (BUILDING, true, 0.0),
        Subject::Roads if is(&["ferry"]) => return None,
        Subject::Roads if is(&["motorway", "trunk", "primary", "secondary", "highway", "major"]) => {
            (MAJOR_ROAD, false, 3.5)
        }
        Subject::Roads | Subject::Other => (MINOR_ROAD, false, 1.6),
        Subject::Boundaries => (BOUNDARY, false, 1.2),
    })
}

/// Gives its lines or rings, and whether they are rings.
fn lines_of(geometry: MvtGeometry) -> (Vec<MvtLineString>, bool) {
    let rings = |polygon: fast_mvt::MvtPolygon| {
        let (outer, inner) = polygon.into_inner();
        inner.into_iter().chain([outer])
    };
    match geometry {
        MvtGeometry::LineString(line) => (vec![line], false),
        MvtGeometry::MultiLineString(lines) => (lines.0, false),
        MvtGeometry::Polygon(polygon) => (rings(polygon).collect(), true),
        MvtGeometry::MultiPolygon(polygons) => (polygons.into_iter().flat_map(rings).collect(), true),
        _ => (Vec::new(), false),
    }
}

pub(super) fn paint([red, green, blue]: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

pub(super) fn filled(width: u32, height: u32, [red, green, blue]: Colour) -> Option<Pixmap> {
    let mut picture = Pixmap::new(width, height)?;
    picture.fill(Color::from_rgba8(red, green, blue, u8::MAX));
    Some(picture)
}

pub(super) fn add_line(path: &mut PathBuilder, points: impl Iterator<Item = (f32, f32)>) {
    for (place, (x, y)) in points.enumerate() {
        if place == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
    }
}

/// A tile that is closer than the file's closest is drawn from a part of that one.
pub(super) fn drawn(archive: &Archive, which: WhichTile) -> Option<RgbaImage> {
    let levels = Some(which.z.saturating_sub(archive.most_zoom)).filter(|levels| *levels <= CLOSEST_ZOOM)?;
    let bytes = archive.tile(which.widened(levels))?;
    let tile = MvtReaderRef::new(&bytes).ok()?;
    let parts = 1u32 << levels;
    let [left, top] = [which.x, which.y].map(|place| f64::from(place % parts * SIDE));
    let mut picture = filled(SIDE, SIDE, LAND)?;
    let mut layers: Vec<_> = tile.layers().filter_map(|layer| Some((subject_of(layer.name())?, layer))).collect();
    layers.sort_by_key(|(subject, _)| *subject);
    for (subject, layer) in layers {
        let scale = f64::from(SIDE * parts) / f64::from(layer.extent().max(1));
        let on_picture =
            |at: &fast_mvt::MvtCoord| ((f64::from(at.x) * scale - left) as f32, (f64::from(at.y) * scale - top) as f32);
        for feature in layer.features() {
            let Some(((colour, fills, width), geometry)) = style(subject, feature).zip(feature.geometry().ok()) else {
                continue;
            };
            let (lines, are_rings) = lines_of(geometry);
            let mut path = PathBuilder::new();
            lines.iter().for_each(|line| add_line(&mut path, line.coords().map(on_picture)));
            let Some(path) = path.finish() else { continue };
            if are_rings && fills {
                picture.fill_path(&path, &paint(colour), FillRule::EvenOdd, Transform::identity(), None);
            } else if width > 0.0 {
                let stroke =
                    Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
                picture.stroke_path(&path, &paint(colour), &stroke, Transform::identity(), None);
            }
        }
    }
    RgbaImage::from_raw(SIDE, SIDE, picture.take())
}

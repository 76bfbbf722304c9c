//! A map as a vector drawing: land, names, and sites with numbered call-outs.

mod callouts;
mod detail;
mod frame;
mod furniture;
pub(crate) mod sketch;
mod view;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use detail::{MAP_PART, MapDetail};
use frame::Frame;
use sketch::{BLACK, Colour, Rect, Sketch};
pub use view::MapView;

use crate::{Style, Text};

/// Longitude and latitude. A map across the 180th meridian counts on past 180.
pub type Position = (f64, f64);

const SEA: Colour = [222, 233, 242];
const LAND: Colour = [252, 251, 246];
const BORDER: Colour = [135, 142, 155];
const LAYER: Colour = [175, 145, 190];
const NAME: Colour = [83, 91, 105];
/// One name for so many square points.
const ROOM_FOR_A_NAME: f32 = 2_600.0;

#[derive(Debug, Clone, Default)]
pub struct Map {
    /// Closed rings.
    pub land: Arc<Vec<Vec<Position>>>,
    /// Lines drawn over the land. One of a single position is a dot.
    pub lines: Vec<Vec<Position>>,
    /// The most important first. Those that find no room are left out.
    pub names: Vec<Name>,
    pub sites: Vec<Site>,
    /// What it is centred on if no site has a position. With none, it shows all the land.
    pub home: Option<Position>,
    pub credit: String,
}

#[derive(Debug, Clone)]
pub struct Name {
    pub text: String,
    pub at: Position,
    /// It is of an area, and has no dot.
    pub is_area: bool,
    /// It is shown only on a map that is narrower than this.
    pub within_km: f32,
}

#[derive(Debug, Clone)]
pub struct Site {
    pub at: Option<Position>,
    pub is_approximate: bool,
    pub symbol: Symbol,
    /// What the legend calls its symbol.
    pub kind: String,
    pub text: Text,
}

/// Each has a shape of its own, so that a photocopy loses nothing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Symbol {
    RedCircle,
    AmberTriangle,
    GreenCircle,
    BlueSquare,
    DarkDiamond,
}

/// A site on the drawing.
struct Labelled<'a> {
    site: &'a Site,
    label: String,
    /// Its row in the report, if that is not its label.
    row: Option<String>,
}

impl Map {
    /// Gives the sites that are inside the frame, in the groups that share a call-out, each with its label. The labels
    /// are the report's own rows, unless two sites have the same row.
    fn groups(&self, view: &MapView, frame: &Frame) -> Vec<Vec<Labelled<'_>>> {
        let placed = self.sites.iter().enumerate().filter_map(|(place, site)| Some((frame.point(site.at?), place)));
        let groups = callouts::grouped(placed.filter(|(point, _)| frame.shows(*point)).collect());
        let has_own_rows = view.rows.iter().collect::<BTreeSet<_>>().len() == self.sites.len();
        let mut numbers = 1..;
        let mut labelled = |place: usize| {
            let row = view.rows.get(place).cloned();
            let site = &self.sites[place];
            match row {
                Some(label) if has_own_rows => Labelled { site, label, row: None },
                _ => Labelled { site, label: numbers.next().unwrap_or(0).to_string(), row },
            }
        };
        groups.into_iter().map(|group| group.into_iter().map(&mut labelled).collect()).collect()
    }

    /// Gives the drawing, and the texts of the sites that have a position, labelled as their call-outs are.
    pub(crate) fn drawn(&self, view: &MapView, width: f32, height: f32) -> (Sketch, Vec<Text>) {
        let frame = Frame::around(self, &view.detail, view.corners, width, height);
        let mut sketch = Sketch::default();
        view.detail.draw_background(&frame, &mut sketch);
        if sketch.background.is_none() {
            sketch.rectangle(frame.whole(), Some(SEA), None);
            for ring in self.land.iter().filter_map(|ring| frame.path(ring)) {
                sketch.shape(ring, true, Some(LAND), Some((BORDER, 0.5)));
            }
        }
        view.detail.draw_roads(&frame, &mut sketch);
        for line in self.lines.iter().filter_map(|line| frame.path(line)) {
            match line[..] {
                [dot] => sketch.circle(dot, 1.4, Some(LAYER), None),
                _ => sketch.shape(line, false, None, Some((LAYER, 0.4))),
            }
        }
        let mut over = Sketch::default();
        let groups = self.groups(view, &frame);
        let mut taken = view.detail.draw_marks(&frame, &mut sketch);
        taken.extend(furniture::draw(self, &frame, &mut over));
        callouts::draw(&groups, &frame, &mut taken, &mut over);
        self.write_names(&frame, taken, &mut sketch);
        sketch.lay_over(over);
        sketch.rectangle(frame.whole(), None, Some((BLACK, 1.0)));
        let mut inside: Vec<&Labelled<'_>> = groups.iter().flatten().collect();
        inside.sort_by_key(|site| {
            (site.label.trim_end_matches(char::is_alphabetic).parse::<u32>().ok(), site.label.len(), &site.label)
        });
        let inside = inside.into_iter().map(|Labelled { site, label, row }| {
            let note = Text::styled(Style::Italic, if site.is_approximate { "Position approximate" } else { "" });
            let row = Text::styled(
                Style::Italic,
                row.as_ref().map(|row| format!("Row {row} of its report")).unwrap_or_default(),
            );
            Text::styled(Style::Bold, format!("{label}.")).join(" ", site.text.clone()).line(row).line(note)
        });
        let outside = self.sites.iter().filter(|site| site.at.is_some_and(|at| !frame.shows(frame.point(at))));
        let outside = outside.map(|site| {
            Text::from("•").join(" ", site.text.clone()).line(Text::styled(Style::Italic, "Outside this map"))
        });
        (sketch, inside.chain(outside).collect())
    }

    pub(crate) fn unplaced(&self) -> Vec<Text> {
        let texts =
            self.sites.iter().filter(|site| site.at.is_none()).map(|site| Text::from("•").join(" ", site.text.clone()));
        let mut texts: Vec<Text> = texts.collect();
        if let Some(first) = texts.first_mut() {
            *first = Text::styled(Style::Bold, "NOT ON THE MAP: NO POSITION").line(std::mem::take(first));
        }
        texts
    }

    /// Gives every site's text, for an output that has no drawing.
    pub(crate) fn listed(&self) -> Vec<Text> {
        self.sites.iter().map(|site| site.text.clone()).collect()
    }

    fn write_names(&self, frame: &Frame, mut taken: Vec<Rect>, sketch: &mut Sketch) {
        let most = taken.len() + (frame.width * frame.height / ROOM_FOR_A_NAME) as usize;
        for name in self.names.iter().filter(|name| frame.width * frame.km_a_point() < name.within_km) {
            let (x, y) = frame.point(name.at);
            let size = if name.is_area { 6.5 } else { 6.0 };
            let (text, style) =
                if name.is_area { (name.text.to_uppercase(), Style::Bold) } else { (name.text.clone(), Style::Plain) };
            let width = sketch::width_of(&text, style, size);
            let left = if name.is_area { x - width / 2.0 } else { x + 3.0 };
            let room = Rect { x: left - 5.0, y: y - size / 2.0 - 3.0, width: width + 10.0, height: size + 6.0 };
            if taken.len() < most && frame.whole().holds(room) && !taken.iter().any(|other| other.meets(room)) {
                if !name.is_area {
                    sketch.circle((x, y), 1.0, Some(NAME), None);
                }
                sketch.write((left, y + size * 0.35), text, style, size, if name.is_area { BORDER } else { NAME });
                taken.push(room);
            }
        }
    }
}

//! A chart as a vector drawing: stacked columns, bars, or stretches along a line.
//!
//! A form's data holds a chart as a table, so that it is kept with an issued report as any other table is.

mod stretches;

use crate::map::sketch::{BLACK, Colour, Rect, Sketch, width_of};
use crate::{FormData, Row, Style, Text};

/// The table's columns. Its first row holds the chart's style and the names of its series.
const LABEL: &str = "chart_label";
const NOTE: &str = "chart_note";
const SERIES: [&str; 3] = ["chart_red", "chart_amber", "chart_green"];
const ENDS: [&str; 2] = ["chart_from", "chart_to"];
const BARS: &str = "bars";

/// Dark, light and middling, so that a photocopy tells them apart.
const COLOURS: [Colour; 3] = [[170, 25, 20], [250, 200, 90], [70, 165, 110]];
const GRID: Colour = [205, 209, 216];
const SIZE: f32 = 7.5;
const LEGEND_HEIGHT: f32 = 16.0;
const BAR_HEIGHT: f32 = 13.0;
const MOST_GRID_LINES: f64 = 5.0;

/// Figures of up to three series: red, amber and green, in that order.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Chart {
    is_bars: bool,
    series: Vec<String>,
    points: Vec<ChartPoint>,
}

#[derive(Debug, Clone)]
struct ChartPoint {
    label: String,
    values: Vec<f64>,
    note: String,
    /// Where it begins and ends on the line, in a chart of stretches.
    ends: Option<[f64; 2]>,
}

impl ChartPoint {
    fn total(&self) -> f64 {
        self.values.iter().sum()
    }
}

impl Chart {
    /// Starts a chart of counts, with a stacked column for each point.
    pub fn columns(series: &[&str]) -> Self {
        Self { series: series.iter().take(SERIES.len()).map(|name| (*name).to_owned()).collect(), ..Self::default() }
    }

    /// Starts a chart with a bar across the page for each point, and the point's note at its end.
    pub fn bars(series: &[&str]) -> Self {
        Self { is_bars: true, ..Self::columns(series) }
    }

    /// Adds a point, with a value for each series.
    pub fn add(&mut self, label: String, values: &[f64], note: String) {
        self.points.push(ChartPoint { label, values: values.to_vec(), note, ends: None });
    }

    /// Reads the chart that the data holds under this name, if it holds one.
    pub(crate) fn of(data: &FormData, name: &str) -> Option<Self> {
        let (first, rows) = data.tables.get(name)?.split_first()?;
        let text = |row: &Row, column: &str| row.text(column).without_struck();
        let series: Vec<String> =
            SERIES.iter().map(|column| text(first, column)).take_while(|name| !name.is_empty()).collect();
        let point = |row: &Row| ChartPoint {
            label: text(row, LABEL),
            values: SERIES[..series.len()].iter().map(|column| text(row, column).parse().unwrap_or(0.0)).collect(),
            note: text(row, NOTE),
            ends: text(row, ENDS[0]).parse().ok().zip(text(row, ENDS[1]).parse().ok()).map(Into::into),
        };
        let points = rows.iter().map(point).collect();
        (!series.is_empty()).then(|| Self { is_bars: text(first, LABEL) == BARS, series, points })
    }

    /// Gives each point in words, for an output that has no drawing.
    pub(crate) fn listed(&self) -> Vec<Text> {
        if self.is_stretches() {
            return self.listed_stretches();
        }
        let in_words = |point: &ChartPoint| {
            let figures = self.series.iter().zip(&point.values).filter(|(_, value)| !self.is_bars || **value > 0.0);
            let figures: Vec<String> = figures
                .map(
                    |(name, value)| {
                        if self.is_bars { format!("{name}, {}", point.note) } else { format!("{name} {value}") }
                    },
                )
                .collect();
            Text::from(format!("{}: {}", point.label, figures.join(", ")))
        };
        self.points.iter().map(in_words).collect()
    }

    /// Gives the drawing and its height. Bars take only the height that they need.
    pub(crate) fn drawn(&self, width: f32, height: f32) -> (Sketch, f32) {
        let needed = match () {
            () if self.is_stretches() => self.height_of_stretches(),
            () if self.is_bars => BAR_HEIGHT * self.points.len() as f32 + 2.0,
            () => height,
        };
        let height = height.min(LEGEND_HEIGHT + needed);
        let mut sketch = Sketch::default();
        let mut left = 3.0;
        for (name, colour) in self.series.iter().zip(COLOURS) {
            sketch.rectangle(Rect { x: left, y: 2.0, width: 7.0, height: 7.0 }, Some(colour), None);
            sketch.write((left + 10.0, 8.2), name.clone(), Style::Plain, SIZE, BLACK);
            left += width_of(name, Style::Plain, SIZE) + 22.0;
        }
        let room = Rect { x: 3.0, y: LEGEND_HEIGHT, width: width - 6.0, height: height - LEGEND_HEIGHT };
        let highest = self.points.iter().map(ChartPoint::total).fold(1.0, f64::max);
        if self.is_stretches() {
            self.draw_stretches(&mut sketch, room);
        } else if self.is_bars {
            self.draw_bars(&mut sketch, room, highest);
        } else {
            self.draw_columns(&mut sketch, room, highest);
        }
        (sketch, height)
    }

    fn widest(&self, text: impl Fn(&ChartPoint) -> &str) -> f32 {
        self.points.iter().map(|point| width_of(text(point), Style::Plain, SIZE)).fold(0.0, f32::max)
    }

    fn draw_bars(&self, sketch: &mut Sketch, room: Rect, highest: f64) {
        let start = room.x + self.widest(|point| &point.label) + 6.0;
        let longest = (room.x + room.width - start - self.widest(|point| &point.note) - 4.0).max(0.0);
        let step = BAR_HEIGHT.min(room.height / self.points.len() as f32);
        for (place, point) in self.points.iter().enumerate() {
            let y = room.y + step * place as f32;
            sketch.write((room.x, y + SIZE), point.label.clone(), Style::Plain, SIZE, BLACK);
            let mut x = start;
            for (value, colour) in point.values.iter().zip(COLOURS).filter(|(value, _)| **value > 0.0) {
                let width = (longest * (value / highest) as f32).max(1.0);
                sketch.rectangle(Rect { x, y: y + 0.5, width, height: step * 0.7 }, Some(colour), None);
                x += width;
            }
            sketch.write((x + 3.0, y + SIZE), point.note.clone(), Style::Plain, SIZE, BLACK);
        }
    }

    fn draw_columns(&self, sketch: &mut Sketch, room: Rect, highest: f64) {
        let step = grid_step(highest);
        let lines = (highest / step).ceil();
        let top = lines * step;
        let left = room.x + width_of(&top.to_string(), Style::Plain, SIZE) + 4.0;
        let right = room.x + room.width;
        let bottom = room.y + room.height - 2.0 * SIZE;
        let height_of = |value: f64| (bottom - room.y - SIZE / 2.0) * (value / top) as f32;
        for value in (0..=lines as u32).map(|line| f64::from(line) * step) {
            let y = bottom - height_of(value);
            sketch.shape(vec![(left, y), (right, y)], false, None, Some((GRID, 0.4)));
            let x = left - 4.0 - width_of(&value.to_string(), Style::Plain, SIZE);
            sketch.write((x, y + SIZE * 0.35), value.to_string(), Style::Plain, SIZE, BLACK);
        }
        let across = (right - left) / self.points.len() as f32;
        let label_width = self.widest(|point| &point.label);
        // Labels are counted back from the last column, which always has one.
        let mut free_until = right;
        for (place, point) in self.points.iter().enumerate().rev() {
            let x = left + across * place as f32;
            let mut y = bottom;
            for (value, colour) in point.values.iter().zip(COLOURS).filter(|(value, _)| **value > 0.0) {
                y -= height_of(*value);
                sketch.rectangle(
                    Rect { x: x + across * 0.1, y, width: across * 0.8, height: height_of(*value) },
                    Some(colour),
                    None,
                );
            }
            let middle = x + across / 2.0;
            let start = (middle - label_width / 2.0).clamp(0.0, (right - label_width).max(0.0));
            if start + label_width <= free_until + 0.01 {
                sketch.shape(vec![(middle, bottom), (middle, bottom + 3.0)], false, None, Some((BLACK, 0.5)));
                sketch.write((start, bottom + SIZE + 4.0), point.label.clone(), Style::Plain, SIZE, BLACK);
                free_until = start - 10.0;
            }
        }
    }
}

/// Gives the least of 1, 2, 5, 10, 20 and so on that reaches the highest value in a few steps.
fn grid_step(highest: f64) -> f64 {
    let mut steps = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|step| step * 10f64.powi(power)));
    steps.find(|step| highest / step <= MOST_GRID_LINES).unwrap_or(highest)
}

impl FormData {
    /// Gives the chart to the form's `chart` block of this name. A chart with no points is left out.
    pub fn set_chart(&mut self, name: &str, chart: &Chart) {
        if chart.points.is_empty() {
            return;
        }
        let first = Row::default().with(LABEL, if chart.is_bars { BARS } else { "" });
        let first = SERIES.iter().zip(&chart.series).fold(first, |row, (column, name)| row.with(column, name));
        let rows = chart.points.iter().map(|point| {
            let row = Row::default().with(LABEL, &point.label).with(NOTE, &point.note);
            let figures = SERIES.iter().zip(&point.values).chain(ENDS.iter().zip(point.ends.iter().flatten()));
            figures.fold(row, |row, (column, value)| row.with(column, value.to_string()))
        });
        self.tables.insert(name.to_owned(), [first].into_iter().chain(rows).collect());
        self.set(name, "yes");
    }
}

//! Lays a form's blocks and data out as bands, before any text is wrapped or any page is broken.

use std::sync::Arc;

use crate::data::SECTION;
use crate::form::{Align, Block, ChecklistItem, Column, Field, Signature, TickOption, fixed_rows, printed};
use crate::map::sketch::Sketch;
use crate::wrap::LEADING;
use crate::{Chart, FormData, Job, MapView, Picture, Rank, Row, Style, Text, figures};

pub(crate) const MARGIN: f32 = 32.0;
pub(crate) const LOGO_SIZE: f32 = 40.0;
pub(crate) const GAP: f32 = 7.0;
const ROOM_TO_SIGN: f32 = 24.0;
const BANDS_KEPT_WITH_SIGNATURES: usize = 4;
const HANDWRITTEN_ROW: f32 = 30.0;
const HANDWRITTEN_LINE: f32 = 15.5;
/// A picture's height, as a share of its column's width.
const PICTURE_SHAPE: f32 = 0.72;
const TALLEST_PICTURE: f32 = 300.0;
const BLANK_PROSE: u8 = 4;
const BLANK_LINE: &str = "______________________________";

/// A strip across the page.
#[derive(Debug, Clone, Default)]
pub(crate) struct Band {
    pub cells: Vec<Cell>,
    pub role: Role,
    pub space_before: f32,
    pub min_height: f32,
    pub keep_with_next: bool,
    /// The room for pictures, above its cells' text.
    pub picture_height: f32,
    /// It is never split between pages.
    pub is_whole: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Role {
    #[default]
    Plain,
    Letterhead,
    /// Repeated on each page that its table reaches.
    TableHeader,
    TableRow(Rank),
    /// An empty row, repeated until the page is full.
    Filler,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Cell {
    /// As fractions of the width between the margins.
    pub left: f32,
    pub right: f32,
    pub text: Text,
    pub size: f32,
    pub align: Align,
    pub edges: Edges,
    /// Shaded, with its text in the middle of its height.
    pub is_heading: bool,
    /// Shaded only.
    pub is_marked: bool,
    /// A box before the text, ticked or not.
    pub tick: Option<bool>,
    pub figure: Option<Figure>,
}

#[derive(Debug, Clone)]
pub(crate) enum Figure {
    Picture(Arc<Picture>),
    /// It fills its cell.
    Sketch(Arc<Sketch>),
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Edges {
    pub top: bool,
    pub bottom: bool,
    pub sides: bool,
}

impl Edges {
    pub const ALL: Self = Self { top: true, bottom: true, sides: true };
}

impl Band {
    fn is_boxed(&self) -> bool {
        self.cells.iter().any(|cell| cell.edges.sides)
    }
}

/// Gives the bands of one copy of the form. With no data, it is the blank form. Without `can_draw`, a map is only the
/// list of its sites.
pub(crate) fn bands(job: Job<'_>, data: Option<&FormData>, can_draw: bool) -> Vec<Band> {
    let width = job.stationery.paper.size(job.form.landscape).0 - 2.0 * MARGIN;
    let nothing = FormData::default();
    let mut layout = Layout {
        bands: Vec::new(),
        width,
        size: job.form.text_size,
        data: data.unwrap_or(&nothing),
        blank: data.is_none(),
    };
    for block in &job.form.blocks {
        match block {
            _ if block.is_left_out(layout.data) => {}
            Block::Heading { text, align, size, .. } => layout.heading(text, *align, *size),
            Block::Map { value, height, .. } => layout.map(value, (*height).into(), can_draw),
            Block::Letterhead {} => layout.letterhead(&job.stationery.letterhead),
            Block::Title { text } => layout.title(text.clone().unwrap_or_else(|| job.form.title.to_uppercase())),
            Block::Fields { boxed, fields } => layout.fields(*boxed, fields),
            Block::Ticks { value, options } => layout.ticks(value, options),

            Block::Checklist { label, items } => layout.checklist(label, items),
            Block::Text { label, value, lines, .. } => layout.text(label, value, *lines),
            Block::Prose { label, value, text, preprinted } => layout.prose(label, value, preprinted.then_some(text)),
            Block::Table { rows, numbered, blank_rows, columns, fixed, .. } => {
                layout.table(rows, fixed, *numbered, *blank_rows, &printed(columns).collect::<Vec<_>>())
            }
            Block::Signatures { signatures } => layout.signatures(signatures),
        }
    }
    layout.bands
}

struct Layout<'a> {
    bands: Vec<Band>,
    width: f32,
    size: f32,
    data: &'a FormData,
    blank: bool,
}

impl Layout<'_> {
    fn letterhead(&mut self, lines: &[String]) {
        for (position, line) in lines.iter().enumerate() {
            let style = if position + 1 == lines.len() { Style::Bold } else { Style::Plain };
            self.banner(Text::styled(style, line), 10.0, Role::Letterhead);
        }
    }

    fn title(&mut self, title: String) {
        self.banner(Text::styled(Style::Bold, title), 12.0, Role::Letterhead);
    }

    fn heading(&mut self, text: &str, align: Align, size: Option<u8>) {
        let size = size.map_or(self.size.max(9.5), |size| size.clamp(6, 96).into());
        let text = Text::styled(
            Style::Bold,
            self.data.filled_in(text, &BLANK_LINE[..if size > 24.0 { 12 } else { BLANK_LINE.len() }]),
        );
        let cells = vec![Cell { right: 1.0, text, size, align, ..Cell::default() }];
        let space_before = if align == Align::Left { GAP } else { 0.0 };
        self.bands.push(Band { cells, space_before, keep_with_next: true, ..Band::default() });
    }

    fn map(&mut self, value: &str, height: f32, can_draw: bool) {
        let room = Band {
            cells: vec![self.boxed(0.0, 1.0, Text::default())],
            space_before: GAP,
            min_height: height,
            ..Band::default()
        };
        if let Some(chart) = Chart::of(self.data, value) {
            let bands = if can_draw {
                vec![figures::chart(&chart, (self.width, height))]
            } else {
                figures::list(&chart.listed(), self.size)
            };
            return self.bands.extend(bands);
        }
        self.bands.extend(match self.data.maps.get(value) {
            Some(map) if can_draw => {
                figures::map(map, &MapView::of(self.data, value), (self.width, height), self.size.min(8.0))
            }
            Some(map) => figures::list(&map.listed(), self.size),
            None => vec![room],
        });
    }

    fn banner(&mut self, text: Text, size: f32, role: Role) {
        // Inset on both sides, to stay centred and leave room for a logo.
        let cell = Cell { left: 0.09, right: 0.91, text, size, align: Align::Center, ..Cell::default() };
        self.bands.push(Band { cells: vec![cell], role, keep_with_next: true, ..Band::default() });
    }

    fn fields(&mut self, boxed: bool, fields: &[Field]) {
        let has = |name: &String| self.data.has(name);
        let shown: Vec<&Field> = fields
            .iter()
            .filter(|field| field.when.as_ref().is_none_or(has) || (self.blank && field.blank.is_some()))
            .filter(|field| !field.unless.as_ref().is_some_and(has))
            .collect();
        let cells = spread(shown.iter().map(|field| field.width)).zip(&shown).map(|((left, right), field)| {
            let value = self.data.text(&field.value);
            let (text, size, edges) = if boxed {
                (Text::styled(Style::Bold, &field.label).line(value), self.size, Edges::ALL)
            } else {
                let value = if self.blank {
                    field.blank.as_deref().unwrap_or(BLANK_LINE).into()
                } else {
                    value.in_style(Style::Bold)
                };
                (Text::from(&field.label).join(" ", value), self.size.max(9.5), Edges::default())
            };
            Cell { left, right, text, size, edges, align: field.align, ..Cell::default() }
        });
        let min_height = match (boxed, self.blank) {
            (true, _) => HANDWRITTEN_ROW + 4.0,
            (false, true) => 19.0,
            (false, false) => 0.0,
        };
        let band = Band { cells: cells.collect(), min_height, keep_with_next: !boxed, ..Band::default() };
        self.push(band);
    }

    fn ticks(&mut self, value: &str, options: &[TickOption]) {
        let chosen = self.data.text(value).without_struck();
        let cells = spread(options.iter().map(|_| 1.0)).zip(options).map(|((left, right), option)| Cell {
            tick: Some(option.value == chosen),
            ..self.boxed(left, right, Text::from(&option.label))
        });
        self.push(Band { cells: cells.collect(), min_height: 20.0, ..Band::default() });
    }

    fn text(&mut self, label: &str, value: &str, lines: u8) {
        let cell = self.boxed(0.0, 1.0, Text::styled(Style::Bold, label).line(self.data.text(value)));
        let min_height = f32::from(lines.min(30) + 1) * self.size * LEADING;
        self.push(Band { cells: vec![cell], min_height, ..Band::default() });
    }

    fn checklist(&mut self, label: &str, items: &[ChecklistItem]) {
        const SPLIT: f32 = 0.75;
        let heading =
            |left, right, text| Cell { is_heading: true, ..self.boxed(left, right, Text::styled(Style::Bold, text)) };
        let cells = vec![heading(0.0, SPLIT, label), heading(SPLIT, 1.0, "Remarks")];
        self.push(Band { cells, keep_with_next: true, ..Band::default() });
        for item in items {
            let ticked =
                Cell { tick: Some(self.data.has(&item.value)), ..self.boxed(0.0, SPLIT, Text::from(&item.label)) };
            self.push(Band {
                cells: vec![ticked, self.boxed(SPLIT, 1.0, self.data.text(&item.remarks))],
                ..Band::default()
            });
        }
    }

    fn prose(&mut self, label: &str, value: &str, preprinted: Option<&String>) {
        let size = self.size;
        let text = match preprinted {
            _ if !self.blank => self.data.text(value).without_struck(),
            Some(text) => self.data.filled_in(text.trim(), BLANK_LINE),
            None => return self.text(label, value, BLANK_PROSE),
        };
        let plain = |text: Text| vec![Cell { right: 1.0, text, size, ..Cell::default() }];
        if !label.is_empty() && !text.is_empty() {
            let cells = plain(Text::styled(Style::Bold, label));
            self.bands.push(Band { cells, space_before: GAP, keep_with_next: true, ..Band::default() });
        }
        // A band for each line, so that a page can break between any two.
        let mut space_before = if label.is_empty() { GAP } else { 0.0 };
        for line in text.lines() {
            if !line.is_empty() {
                self.bands.push(Band { cells: plain(line.into()), space_before, ..Band::default() });
            }
            space_before = if line.is_empty() { GAP / 2.0 } else { 0.0 };
        }
    }

    fn table(
        &mut self,
        name: &str,
        fixed: &[Vec<String>],
        numbered: bool,
        blank_rows: Option<u8>,
        columns: &[&Column],
    ) {
        let spans: Vec<(f32, f32)> = spread(columns.iter().map(|column| column.width)).collect();
        if columns.iter().any(|column| !column.heading.is_empty()) {
            self.table_header(numbered, columns, &spans);
        }
        let pictured = columns.iter().zip(&spans).filter(|(column, _)| column.picture);
        let picture_height = pictured
            .map(|(_, (left, right))| (right - left) * self.width * PICTURE_SHAPE)
            .fold(0.0, f32::max)
            .min(TALLEST_PICTURE);
        let band = |row: &Row, next: Option<&Row>| {
            if row.rank == Rank::Section {
                let cells = vec![Cell { is_heading: true, ..self.boxed(0.0, 1.0, row.text(SECTION)) }];
                return Band { cells, role: Role::TableRow(row.rank), keep_with_next: true, ..Band::default() };
            }
            let runs_on = next.is_some_and(|next| next.rank == Rank::Continuation);
            let cells = columns.iter().zip(&spans).map(|(column, &(left, right))| {
                let text = row.text(&column.value);
                let top = !column.spans || row.rank != Rank::Continuation;
                let bottom = !column.spans || !runs_on;
                Cell {
                    align: column.align,
                    is_marked: row.marked.contains(&column.value),
                    edges: Edges { top, bottom, sides: true },
                    figure: row.pictures.get(&column.value).map(|picture| Figure::Picture(Arc::new(picture.clone()))),
                    tick: column.tick.then(|| !text.is_empty()),
                    ..self.boxed(left, right, if column.tick { Text::default() } else { text })
                }
            });
            let keep_with_next = runs_on || row.rank == Rank::Heading;
            let role = Role::TableRow(row.rank);
            let is_whole = picture_height > 0.0;
            Band { cells: cells.collect(), role, keep_with_next, picture_height, is_whole, ..Band::default() }
        };
        let rows = self.data.tables.get(name).map(Vec::as_slice).unwrap_or_default();
        let body: Vec<Band> = if !fixed.is_empty() {
            let min_height = if self.blank { HANDWRITTEN_LINE } else { 0.0 };
            fixed_rows(fixed, columns, self.data).iter().map(|row| Band { min_height, ..band(row, None) }).collect()
        } else if self.blank {
            let empty = Band { min_height: HANDWRITTEN_ROW, ..band(&Row::default(), None) };
            match blank_rows {
                Some(count) => (0..count.into())
                    .map(|n| Band { min_height: HANDWRITTEN_LINE, ..band(&preprinted(columns, n), None) })
                    .collect(),
                None => vec![Band { role: Role::Filler, ..empty }],
            }
        } else if rows.is_empty() {
            let nil = Cell { align: Align::Center, ..self.boxed(0.0, 1.0, Text::styled(Style::Bold, "Nil")) };
            vec![Band { cells: vec![nil], role: Role::TableRow(Rank::Alone), ..Band::default() }]
        } else {
            rows.iter().enumerate().map(|(place, row)| band(row, rows.get(place + 1))).collect()
        };
        let first = self.bands.len();
        let follows_lines = self.bands.last().is_some_and(|last| !last.is_boxed());
        self.bands.extend(body);
        // With no headings, it would touch the lines above it.
        if let Some(first) = self.bands.get_mut(first).filter(|_| follows_lines) {
            first.space_before = GAP / 2.0;
        }
    }

    fn table_header(&mut self, numbered: bool, columns: &[&Column], spans: &[(f32, f32)]) {
        let heading = |(left, right): (f32, f32), text: Text, edges: Edges| Cell {
            size: self.size - 0.5,
            align: Align::Center,
            is_heading: true,
            edges,
            ..self.boxed(left, right, text)
        };
        let placed: Vec<(&Column, (f32, f32))> = columns.iter().copied().zip(spans.iter().copied()).collect();
        let has_groups = columns.iter().any(|column| column.group.is_some());
        let mut lines: Vec<Vec<Cell>> = Vec::new();
        if has_groups {
            let groups = placed.chunk_by(|(a, _), (b, _)| a.group.is_some() && a.group == b.group).map(|group| {
                let name = &group[0].0.group;
                let span = (group[0].1.0, group[group.len() - 1].1.1);
                let text = Text::styled(Style::Bold, name.clone().unwrap_or_default());
                heading(span, text, Edges { bottom: name.is_some(), ..Edges::ALL })
            });
            lines.push(groups.collect());
        }
        let headings = placed.iter().map(|(column, span)| {
            let edges = Edges { top: !has_groups || column.group.is_some(), ..Edges::ALL };
            heading(*span, Text::styled(Style::Bold, &column.heading).line(&column.note), edges)
        });
        lines.push(headings.collect());
        if numbered {
            // The columns of one list share a number.
            let runs = placed.chunk_by(|(a, _), (b, _)| a.each.is_some() && a.each == b.each);
            let numbers = (1..).zip(runs).map(|(n, run)| {
                let number = run[0].0.number.clone().unwrap_or_else(|| format!("({n})"));
                heading((run[0].1.0, run[run.len() - 1].1.1), number.into(), Edges::ALL)
            });
            lines.push(numbers.collect());
        }
        for (position, cells) in lines.into_iter().enumerate() {
            let is_titled = self
                .bands
                .last()
                .is_some_and(|last| last.keep_with_next && last.space_before > 0.0 && last.cells.len() == 1);
            let space_before = match position {
                0 if is_titled => 2.0,
                0 => GAP,
                _ => 0.0,
            };
            self.bands.push(Band {
                cells,
                role: Role::TableHeader,
                space_before,
                keep_with_next: true,
                ..Band::default()
            });
        }
    }

    fn signatures(&mut self, signatures: &[Signature]) {
        // They never stand alone on a page: the last row of a table just above goes with them.
        let is_row = |band: &Band| matches!(band.role, Role::TableRow(_));
        let kept = self.bands.iter().rev().take(BANDS_KEPT_WITH_SIGNATURES).position(is_row).unwrap_or(0) + 1;
        self.bands.iter_mut().rev().take(kept).for_each(|band| band.keep_with_next = true);
        let line = |align: Align, edges: Edges, text: &dyn Fn(&Signature) -> Text| -> Vec<Cell> {
            let places = spread(signatures.iter().map(|_| 1.0)).zip(signatures);
            places
                .map(|((left, right), signature)| {
                    let room = (right - left).min(0.5);
                    let right = left + room * 0.94;
                    let left = left + room * 0.06;
                    Cell {
                        left,
                        right,
                        text: text(signature),
                        size: self.size.max(9.0),
                        align,
                        edges,
                        ..Cell::default()
                    }
                })
                .collect()
        };
        let labels = line(Align::Left, Edges::default(), &|signature| Text::from(&signature.label));
        let underline = Edges { bottom: true, ..Edges::default() };
        let names = line(Align::Center, underline, &|signature| self.data.text(&signature.value).in_style(Style::Bold));
        let roles = line(Align::Center, Edges::default(), &|signature| {
            let other = signature.role_when.iter().find(|(value, _)| self.data.has(value));
            Text::from(other.map_or(&signature.role, |(_, role)| role))
        });
        self.bands.extend([
            Band { cells: labels, space_before: 2.0 * GAP, keep_with_next: true, ..Band::default() },
            Band { cells: names, space_before: ROOM_TO_SIGN, keep_with_next: true, ..Band::default() },
            Band { cells: roles, ..Band::default() },
        ]);
    }

    fn boxed(&self, left: f32, right: f32, text: Text) -> Cell {
        Cell { left, right, text, size: self.size, edges: Edges::ALL, ..Cell::default() }
    }

    /// Boxes join the boxes above them, and lines the lines. A change of kind takes a gap.
    fn push(&mut self, mut band: Band) {
        if band.cells.is_empty() {
            return;
        }
        if self.bands.last().is_some_and(|last| last.role != Role::Plain || last.is_boxed() != band.is_boxed()) {
            band.space_before = GAP;
        }
        self.bands.push(band);
    }
}

/// A row of the blank form. A column's last text goes on to the end.
fn preprinted(columns: &[&Column], row: usize) -> Row {
    columns.iter().fold(Row::default(), |cells, column| {
        let text = column.blank.get(row).or(column.blank.last()).cloned().unwrap_or_default();
        cells.with(&column.value, text.replace("{n}", &(row + 1).to_string()))
    })
}

/// Shares the line out by weight.
fn spread(weights: impl Iterator<Item = f32> + Clone) -> impl Iterator<Item = (f32, f32)> {
    let total: f32 = weights.clone().sum();
    weights.scan(0.0, move |used, weight| {
        let left = *used / total;
        *used += weight;
        Some((left, *used / total))
    })
}

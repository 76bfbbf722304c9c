//! A filled form as slides. Its title and fields make the first slide. Each text, table and drawing makes one more,
//! or several if it is long.

mod package;
mod shapes;

use self::shapes::{Frame, Slide};
use crate::data::SECTION;
use crate::form::{Align, Column, printed};
use crate::map::sketch::Sketch;
use crate::office_package::Image;
use crate::wrap::{LEADING, Wrapper};
use crate::{Block, Chart, Error, FormData, Job, Map, MapView, Rank, Row, Style, Text, pdf, picture_of_pdf};

/// The room under a slide's title, in points.
const BODY: Frame = Frame { x: 40.0, y: 96.0, width: 880.0, height: 400.0 };
/// A smaller size is taken if that keeps a text on one slide.
const TEXT_SIZES: [f32; 3] = [20.0, 18.0, 16.0];
const SITE_SIZES: [f32; 3] = [12.0, 10.5, 9.0];
const TABLE_SIZE: f32 = 13.0;
const CAPTION_SIZE: f32 = 12.0;
/// Above and below a cell's text together, and the same across.
const CELL_MARGINS: f32 = 8.0;
/// A drawing's small letters are for paper, so it is drawn small and shown enlarged.
const ENLARGEMENT: f32 = 1.7;
const PIXELS_TO_A_POINT: f32 = 2.0;
const MAP_SHARE: f32 = 0.64;
const GAP: f32 = 16.0;

/// Writes a PowerPoint file (`.pptx`) of the job's first copy. Its texts and tables can be edited there.
pub fn slides(job: Job<'_>) -> Result<Vec<u8>, Error> {
    let nothing = FormData::default();
    let data = job.copies.first().unwrap_or(&nothing);
    let mut deck = Deck { job, data, wrapper: Wrapper::default(), heading: String::new(), slides: Vec::new() };
    deck.add_title();
    for block in job.form.blocks.iter().filter(|block| !block.is_left_out(data)) {
        deck.add(block)?;
    }
    let running = job.form.running.iter().map(|name| data.text(name).without_struck());
    let footer: Vec<String> =
        job.stationery.marks.iter().cloned().chain(running).filter(|part| !part.is_empty()).collect();
    package::write(&job.form.title, &footer.join("  ·  "), &deck.slides).map_err(|error| Error::Pdf(error.to_string()))
}

struct Deck<'a> {
    job: Job<'a>,
    data: &'a FormData,
    wrapper: Wrapper,
    /// The last heading, which is the title of the tables and the drawings under it.
    heading: String,
    slides: Vec<Slide>,
}

/// Splits items into runs whose heights each fit the room. An item that is taller has a run to itself.
fn in_runs<T>(items: Vec<(T, f32)>, room: f32) -> Vec<Vec<(T, f32)>> {
    let mut runs: Vec<Vec<(T, f32)>> = Vec::new();
    for item in items {
        match runs.last_mut().filter(|run| run.iter().map(|(_, height)| height).sum::<f32>() + item.1 <= room) {
            Some(run) => run.push(item),
            None => runs.push(vec![item]),
        }
    }
    runs
}

impl Deck<'_> {
    fn height_of(&mut self, text: &Text, size: f32, width: f32) -> f32 {
        self.wrapper.wrap(text, size, width).len().max(1) as f32 * size * LEADING
    }

    fn start(&mut self, title: &str, turn: usize) -> &mut Slide {
        self.slides.push(Slide::titled(&if turn == 0 { title.to_owned() } else { format!("{title} (continued)") }));
        let last = self.slides.len() - 1;
        &mut self.slides[last]
    }

    fn add_title(&mut self) {
        let fields = self.job.form.fields().filter(|field| self.data.has(&field.value));
        let fields = fields.filter(|field| !field.unless.as_ref().is_some_and(|name| self.data.has(name)));
        let lines = fields.map(|field| Text::from(&field.label).join(" ", self.data.text(&field.value)));
        let lines: Vec<Text> = lines.collect();
        self.slides.push(Slide::first(&self.job.form.title, &self.job.stationery.letterhead, &lines));
    }

    fn add(&mut self, block: &Block) -> Result<(), Error> {
        match block {
            Block::Heading { text, .. } => self.heading = self.data.filled_in(text, ""),
            Block::Prose { label, value, .. } | Block::Text { label, value, .. } => {
                let title = if label.is_empty() { self.heading.clone() } else { label.clone() };
                let text = self.data.text(value).without_struck();
                self.add_text(&title, text.lines().filter(|line| !line.is_empty()).map(Text::from).collect());
            }
            Block::Map { value, .. } => match (Chart::of(self.data, value), self.data.maps.get(value)) {
                (Some(chart), _) => self.add_chart(&chart)?,
                (None, Some(map)) => self.add_map(map, &MapView::of(self.data, value))?,
                (None, None) => {}
            },
            Block::Table { rows, fixed, columns, .. } => {
                let columns: Vec<&Column> = printed(columns).collect();
                let own = self.data.tables.get(rows).cloned().unwrap_or_default();
                let rows = if fixed.is_empty() { own } else { crate::form::fixed_rows(fixed, &columns, self.data) };
                if columns.iter().any(|column| column.picture) {
                    self.add_photographs(&rows, &columns);
                } else {
                    self.add_table(&rows, &columns);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn measured(&mut self, texts: Vec<Text>, size: f32, width: f32) -> Vec<(Text, f32)> {
        texts
            .into_iter()
            .map(|text| (text.clone(), self.height_of(&text, size, width) + size * shapes::SPACING))
            .collect()
    }

    fn size_for(&mut self, paragraphs: &[Text], sizes: [f32; 3], width: f32) -> f32 {
        let fits = |size: &f32| in_runs(self.measured(paragraphs.to_vec(), *size, width), BODY.height).len() <= 1;
        sizes.into_iter().find(fits).unwrap_or(sizes[0])
    }

    fn add_text(&mut self, title: &str, paragraphs: Vec<Text>) {
        let size = self.size_for(&paragraphs, TEXT_SIZES, BODY.width);
        let runs = in_runs(self.measured(paragraphs, size, BODY.width), BODY.height);
        for (turn, run) in runs.into_iter().enumerate() {
            let paragraphs: Vec<Text> = run.into_iter().map(|(text, _)| text).collect();
            self.start(title, turn).write(BODY, &paragraphs, size);
        }
    }

    fn image(&self, sketch: Sketch, frame: Frame) -> Result<Image, Error> {
        let page = pdf::of_sketch(self.job, sketch, frame.width / ENLARGEMENT, frame.height / ENLARGEMENT)?;
        Ok(Image { bytes: picture_of_pdf(&page, 1, (frame.width * PIXELS_TO_A_POINT) as u16)?, ending: "png" })
    }

    fn add_chart(&mut self, chart: &Chart) -> Result<(), Error> {
        let (sketch, height) = chart.drawn(BODY.width / ENLARGEMENT, BODY.height / ENLARGEMENT);
        let frame = Frame { height: height * ENLARGEMENT, ..BODY };
        let image = self.image(sketch, frame)?;
        let title = self.heading.clone();
        self.start(&title, 0).show(frame, image, &title);
        Ok(())
    }

    /// The list of its sites begins beside it, and runs on to further slides.
    fn add_map(&mut self, map: &Map, view: &MapView) -> Result<(), Error> {
        let frame = Frame { width: BODY.width * MAP_SHARE, ..BODY };
        let beside = Frame { x: frame.x + frame.width + GAP, width: BODY.width - frame.width - GAP, ..BODY };
        let (sketch, sites) = map.drawn(view, frame.width / ENLARGEMENT, frame.height / ENLARGEMENT);
        let image = self.image(sketch, frame)?;
        let mut sites = [sites, map.unplaced()].concat();
        let size = self.size_for(&sites, SITE_SIZES, beside.width);
        let measured = self.measured(sites.clone(), size, beside.width);
        let rest = sites.split_off(in_runs(measured, BODY.height).first().map_or(0, Vec::len));
        let title = self.heading.clone();
        let slide = self.start(&title, 0);
        slide.show(frame, image, &title);
        slide.write(beside, &sites, size);
        self.add_text(&format!("{title}: more sites"), rest);
        Ok(())
    }

    fn add_table(&mut self, rows: &[Row], columns: &[&Column]) {
        let total: f32 = columns.iter().map(|column| column.width).sum();
        let widths: Vec<(f32, Align)> =
            columns.iter().map(|column| (BODY.width * column.width / total, column.align)).collect();
        let mut measured = |cells: Vec<Text>| {
            let width = |place: usize| if cells.len() == 1 { BODY.width } else { widths[place].0 } - CELL_MARGINS;
            let heights = cells.iter().enumerate().map(|(place, text)| self.height_of(text, TABLE_SIZE, width(place)));
            let height = heights.fold(0.0, f32::max) + CELL_MARGINS;
            (cells, height)
        };
        let heading = |column: &&Column| Text::styled(Style::Bold, column.short.as_ref().unwrap_or(&column.heading));
        let header = measured(columns.iter().map(heading).collect());
        let rows = rows.iter().map(|row| match row.rank {
            Rank::Section => vec![row.text(SECTION)],
            _ => columns.iter().map(|column| row.text(&column.value)).collect(),
        });
        let runs = in_runs(rows.map(measured).collect(), BODY.height - header.1);
        let title = self.heading.clone();
        for (turn, run) in runs.into_iter().enumerate() {
            self.start(&title, turn).tabulate(BODY, &widths, &[vec![header.clone()], run].concat(), TABLE_SIZE);
        }
    }

    fn add_photographs(&mut self, rows: &[Row], columns: &[&Column]) {
        const CAPTION_HEIGHT: f32 = 110.0;
        let title = self.heading.clone();
        let step = (BODY.width + GAP) / columns.len() as f32;
        for (turn, row) in rows.iter().enumerate() {
            let slide = self.start(&title, turn);
            for (place, column) in columns.iter().enumerate() {
                let Some(picture) = row.pictures.get(&column.value) else { continue };
                let (width, height) = picture.size_within(step - GAP, BODY.height - CAPTION_HEIGHT);
                let x = BODY.x + step * place as f32;
                let caption = row.text(&column.value);
                let image = Image { bytes: picture.jpeg.clone(), ending: "jpeg" };
                slide.show(Frame { x, y: BODY.y, width, height }, image, &caption.without_struck());
                let below = Frame { x, y: BODY.y + height + GAP / 2.0, width: step - GAP, height: CAPTION_HEIGHT };
                slide.write(below, &[caption], CAPTION_SIZE);
            }
        }
    }
}

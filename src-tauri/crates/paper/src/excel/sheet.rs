//! Bands become one worksheet that prints like the form.

use rust_xlsxwriter::{Format, Image, Worksheet};

use super::cells::{cell_format, font, pieces, ticked_text};
use super::numbers::Placed;
use crate::bands::{Band, Cell, Edges, Figure, LOGO_SIZE, MARGIN, Role, bands};
use crate::form::Align;
use crate::wrap::{LEADING, Wrapper};
use crate::{Error, Job, Paper, Span, Style, Text, Watch};

/// Excel's own limits: points in a row, and page breaks in a sheet.
const TALLEST_ROW: f32 = 400.0;
const MOST_PAGE_BREAKS: usize = 1023;
const BLANK_ROWS: usize = 9;
/// The columns of a form that has no table.
const EVEN_COLUMNS: u16 = 12;
/// Spreadsheets set text a little wider than the PDF does, and never fit a merged cell.
const USABLE_WIDTH: f32 = 0.9;
const PIXELS_PER_POINT: f32 = 96.0 / 72.0;

/// Writes the job's copies one below another, and gives the cells that hold numbers, which are left to be written.
pub(super) fn write(
    sheet: &mut Worksheet,
    job: Job<'_>,
    wrapper: &mut Wrapper,
    watch: Watch<'_>,
) -> Result<Vec<Placed>, Error> {
    let width = job.stationery.paper.size(job.form.landscape).0 - 2.0 * MARGIN;
    let mut sheet = Sheet { sheet, grid: grid(&bands(job, None, false)), width, row: 0, wrapper, numbers: Vec::new() };
    sheet.set_up(job)?;
    let copies = job.copies.len().max(1);
    let mut page_breaks = Vec::new();
    let mut header_rows = Vec::new();
    let mut last_printed = 0;
    for copy in 0..copies {
        page_breaks.extend((copy > 0).then_some(sheet.row));
        let bands = bands(job, job.copies.get(copy), false);
        for (position, band) in bands.iter().enumerate() {
            if !watch((copy as f32 + position as f32 / bands.len() as f32) / copies as f32) {
                return Err(Error::Cancelled);
            }
            for _ in 0..if band.role == Role::Filler { BLANK_ROWS } else { 1 } {
                sheet.write(band)?;
            }
            header_rows.extend((band.role == Role::TableHeader).then_some(sheet.row - 1));
        }
        last_printed = sheet.row.saturating_sub(1);
        sheet.write_marks(job)?;
    }
    // On paper the marks are in the header. In a cell they could take a page of their own.
    if !job.stationery.marks.is_empty() {
        sheet.sheet.set_print_area(0, 0, last_printed, sheet.grid.len() as u16 - 2)?;
    }
    if let (Some(&first), Some(&last)) = (header_rows.first(), header_rows.last())
        && (last - first) as usize + 1 == header_rows.len()
    {
        sheet.sheet.set_repeat_rows(first, last)?;
    }
    page_breaks.truncate(MOST_PAGE_BREAKS);
    sheet.sheet.set_page_breaks(&page_breaks)?;
    Ok(sheet.numbers)
}

/// The edges of the sheet's columns: those of the widest table, so that its cells need no merging.
fn grid(blank: &[Band]) -> Vec<f32> {
    match blank
        .iter()
        .filter(|band| matches!(band.role, Role::Filler | Role::TableRow(_)))
        .max_by_key(|band| band.cells.len())
    {
        Some(row) if row.cells.len() >= 4 => {
            std::iter::once(0.0).chain(row.cells.iter().map(|cell| cell.right)).collect()
        }
        _ => (0..=EVEN_COLUMNS).map(|column| f32::from(column) / f32::from(EVEN_COLUMNS)).collect(),
    }
}

struct Sheet<'a> {
    sheet: &'a mut Worksheet,
    grid: Vec<f32>,
    width: f32,
    row: u32,
    wrapper: &'a mut Wrapper,
    numbers: Vec<Placed>,
}

impl Sheet<'_> {
    fn set_up(&mut self, job: Job<'_>) -> Result<(), Error> {
        for (column, edges) in (0..).zip(self.grid.windows(2)) {
            self.sheet
                .set_column_width_pixels(column, ((edges[1] - edges[0]) * self.width * PIXELS_PER_POINT) as u32)?;
        }
        if job.form.landscape {
            self.sheet.set_landscape();
        }
        let paper_code = match job.stationery.paper {
            Paper::Letter => 1,
            Paper::A4 => 9,
            Paper::Folio => 14,
        };
        let literal = |text: &str| text.replace('&', "&&");
        let side = f64::from(MARGIN) / 72.0;
        self.sheet
            .set_paper_size(paper_code)
            .set_margins(side, side, 0.55, 0.6, 0.25, 0.3)
            .set_print_fit_to_pages(1, 0)
            .set_screen_gridlines(false)
            .set_header(format!("&R&\"Arial,Bold\"{}", literal(&job.stationery.marks.join("  ·  "))))
            .set_footer(format!(
                "&L&8&\"Arial,Regular\"{}&R&8&\"Arial,Regular\"Page &P of &N",
                literal(&job.form.code)
            ));
        if let Some(logo) = &job.stationery.logo {
            let side = LOGO_SIZE * PIXELS_PER_POINT;
            self.sheet.insert_image(0, 0, &Image::new_from_buffer(&logo.jpeg)?.set_scale_to_size(side, side, true))?;
        }
        Ok(())
    }

    /// A page's header and footer show only on paper, so what they say is also put in the cells.
    fn write_marks(&mut self, job: Job<'_>) -> Result<(), Error> {
        let text = Text::styled(Style::Bold, job.stationery.marks.join("  ·  "));
        if text.is_empty() {
            return Ok(());
        }
        let cell = Cell { right: 1.0, text, size: 9.0, align: Align::Right, ..Cell::default() };
        self.write(&Band { cells: vec![cell], space_before: 8.0, ..Band::default() })
    }

    /// Where the lines to sign on are in neighbouring cells, their borders would join. They are then drawn as text.
    fn write_lines_apart(&mut self, band: &Band, columns: &[(u16, u16)]) -> Result<(), Error> {
        const SIZE: f32 = 4.0;
        const UNDERSCORE_WIDTH: f32 = 0.556 * SIZE;
        let bare: Vec<Cell> = band.cells.iter().map(|cell| Cell { edges: Edges::default(), ..cell.clone() }).collect();
        let line = |(cell, &(first, last)): (&Cell, &(u16, u16))| {
            let room = (self.grid[usize::from(last) + 1] - self.grid[usize::from(first)]) * self.width * 0.8;
            Cell { text: "_".repeat((room / UNDERSCORE_WIDTH) as usize).into(), size: SIZE, ..cell.clone() }
        };
        let lines = bare.iter().zip(columns).map(line).collect();
        self.write(&Band { cells: bare, ..band.clone() })?;
        self.write(&Band { cells: lines, ..Band::default() })
    }

    fn write(&mut self, band: &Band) -> Result<(), Error> {
        let columns = self.columns(band);
        let is_line =
            |cell: &Cell| cell.edges == Edges { bottom: true, ..Edges::default() } && cell.align == Align::Center;
        if band.cells.iter().all(is_line) && columns.windows(2).any(|pair| pair[0].1 + 1 == pair[1].0) {
            return self.write_lines_apart(band, &columns);
        }
        if band.space_before > 0.0 {
            self.sheet.set_row_height(self.row, band.space_before)?;
            self.row += 1;
        }
        if band.picture_height > 0.0 {
            self.write_pictures(band, &columns)?;
        }
        let pieces: Vec<Vec<Text>> = band.cells.iter().map(|cell| pieces(&ticked_text(cell))).collect();
        for piece in 0..pieces.iter().map(Vec::len).max().unwrap_or(0) {
            let nothing = Text::default();
            let texts: Vec<&Text> = pieces.iter().map(|pieces| pieces.get(piece).unwrap_or(&nothing)).collect();
            let mut height = band.min_height;
            for ((cell, text), &(first, last)) in band.cells.iter().zip(&texts).zip(&columns) {
                let room =
                    (self.grid[usize::from(last) + 1] - self.grid[usize::from(first)]) * self.width * USABLE_WIDTH
                        - 4.0;
                let lines = self.wrapper.wrap(text, cell.size, room).len().max(1);
                height = height.max(lines as f32 * cell.size * LEADING + 5.0);
            }
            let rows = (height / TALLEST_ROW).ceil() as u32;
            for row in self.row..self.row + rows {
                self.sheet.set_row_height(row, height / rows as f32)?;
            }
            for ((cell, text), &span) in band.cells.iter().zip(&texts).zip(&columns) {
                self.write_cell(cell, text, span, rows)?;
            }
            self.row += rows;
        }
        Ok(())
    }

    /// In a row of their own, above their captions.
    fn write_pictures(&mut self, band: &Band, columns: &[(u16, u16)]) -> Result<(), Error> {
        self.sheet.set_row_height(self.row, band.picture_height)?;
        for (cell, &span) in band.cells.iter().zip(columns) {
            self.write_cell(cell, &Text::default(), span, 1)?;
            let Some(Figure::Picture(picture)) = &cell.figure else { continue };
            let [width, height] =
                [(cell.right - cell.left) * self.width, band.picture_height].map(|side| side * PIXELS_PER_POINT - 8.0);
            let image = Image::new_from_buffer(&picture.jpeg)?.set_scale_to_size(width, height, true);
            self.sheet.insert_image_with_offset(self.row, span.0, &image, 4, 4)?;
        }
        self.row += 1;
        Ok(())
    }

    /// The first and last column of each cell: the nearest that leave every cell at least one.
    fn columns(&mut self, band: &Band) -> Vec<(u16, u16)> {
        while self.grid.len() <= band.cells.len() {
            self.grid.push(self.grid[self.grid.len() - 1] + 0.1);
        }
        let count = self.grid.len() - 1;
        let nearest = |edge: f32| {
            let distance = |line: &usize| (self.grid[*line] - edge).abs();
            (0..=count).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
        };
        let mut free = 0;
        let spans = band.cells.iter().enumerate().map(|(position, cell)| {
            let limit = count - (band.cells.len() - position - 1);
            let (left, right) = if band.role == Role::Letterhead { (0.0, 1.0) } else { (cell.left, cell.right) };
            let first = nearest(left).clamp(free, limit - 1);
            free = nearest(right).clamp(first + 1, limit);
            (first as u16, free as u16 - 1)
        });
        spans.collect()
    }

    fn write_cell(&mut self, cell: &Cell, text: &Text, (first, last): (u16, u16), rows: u32) -> Result<(), Error> {
        let format = cell_format(cell, text.0.first().map_or(Style::Plain, |span| span.style));
        if last > first || rows > 1 {
            self.sheet.merge_range(self.row, first, self.row + rows - 1, last, "", &format)?;
        }
        if let [Span { number: Some(number), style, .. }] = cell.text.0.as_slice() {
            let format = cell_format(&Cell { text: Text::default(), ..cell.clone() }, *style).unset_text_wrap();
            self.numbers.push(Placed { row: self.row, column: first, number: (**number).clone(), format });
            return Ok(());
        }
        match text.0.as_slice() {
            [] => self.sheet.write_blank(self.row, first, &format)?,
            [span] => self.sheet.write_string_with_format(self.row, first, &span.text, &format)?,
            spans => {
                let fonts: Vec<Format> = spans.iter().map(|span| font(cell.size, span.style)).collect();
                let parts: Vec<(&Format, &str)> =
                    fonts.iter().zip(spans.iter().map(|span| span.text.as_str())).collect();
                self.sheet.write_rich_string_with_format(self.row, first, &parts, &format)?
            }
        };
        Ok(())
    }
}

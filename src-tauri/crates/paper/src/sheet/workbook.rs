use std::io::{self, Cursor, Read};

use calamine::{Data, Dimensions, Reader, Xls, XlsError, Xlsx, XlsxError};

use super::{Book, Refusal, UNCALCULATED, Value, damaged, open_document};

const LARGEST_UNPACKED: u64 = 40 << 20;
/// calamine keeps every cell of an `.xls` sheet up to the farthest, filled or not.
const LARGEST_XLS_AREA: u64 = 3_000_000;

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    let read = std::panic::AssertUnwindSafe(|| match bytes {
        [b'P', b'K', ..] => match open_document_content(&mut checked_archive(bytes)?)? {
            Some(content) => open_document::read(&content, book),
            None => read_xlsx(bytes, book),
        },
        // An encrypted .xlsx is wrapped in the container of an .xls.
        _ if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) => Err(Refusal::Password),
        _ => read_xls(bytes, book),
    });
    // calamine indexes by what the file claims, and panics on some damaged ones.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged("its contents are inconsistent")))
}

/// Refuses an archive that unpacks to too much, going by its bytes and not by its claims.
fn checked_archive(bytes: &[u8]) -> Result<Archive<'_>, Refusal> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(|_| damaged("it is cut short"))?;
    let mut allowance = LARGEST_UNPACKED;
    for position in 0..archive.len() {
        let part = archive.by_index(position).map_err(damaged)?;
        let size = io::copy(&mut part.take(allowance + 1), &mut io::sink()).map_err(damaged)?;
        allowance = allowance
            .checked_sub(size)
            .ok_or_else(|| Refusal::TooLarge(format!("it unpacks to more than {} MB", LARGEST_UNPACKED >> 20)))?;
    }
    Ok(archive)
}

fn open_document_content(archive: &mut Archive<'_>) -> Result<Option<String>, Refusal> {
    let mut part = |name: &str| archive.by_name(name).ok().map(io::read_to_string);
    if part("META-INF/manifest.xml").is_some_and(|manifest| manifest.is_ok_and(|text| text.contains("encryption-data")))
    {
        return Err(Refusal::Password);
    }
    part("content.xml").transpose().map_err(damaged)
}

/// Cell by cell, because a whole range would allocate every cell up to the farthest.
fn read_xlsx(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for name in workbook.sheet_names() {
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        book.begin(&name)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            match Data::from(cell.value) {
                Data::Empty if cell.formula.is_some() => {
                    book.put(cell.pos.0, cell.pos.1, Value::Error(UNCALCULATED.to_owned()))?
                }
                data => put(book, cell.pos, data)?,
            }
        }
        drop(cells);
        merge(book, workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?)?;
    }
    Ok(())
}

fn read_xls(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    xls_fault(bytes).map_or(Ok(()), Err)?;
    let mut workbook = Xls::new(Cursor::new(bytes)).map_err(|error| match error {
        XlsError::Password => Refusal::Password,
        // The type of this error is not public.
        XlsError::Cfb(error) if error.to_string().starts_with("Codepage") => Refusal::CodePage,
        other => damaged(other),
    })?;
    for name in workbook.sheet_names() {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        book.begin(&name)?;
        for (row, column, data) in range.used_cells() {
            put(book, (top + row as u32, left + column as u32), data.clone())?;
        }
        merge(book, workbook.merge_cells_by_sheet_name(&name).unwrap_or_default())?;
    }
    Ok(())
}

/// What its records show before calamine is let at it ([MS-XLS] 2.4), which misses the oldest kind of password.
fn xls_fault(bytes: &[u8]) -> Option<Refusal> {
    const CELLS: [u16; 8] = [0x0006, 0x00BD, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E];
    const PASSWORD: u16 = 0x002F;
    const END_OF_SHEET: u16 = 0x000A;
    let (mut file, mut stream) = (cfb::CompoundFile::open(Cursor::new(bytes)).ok()?, Vec::new());
    let found = file.open_stream("Workbook").or_else(|_| file.open_stream("Book")).ok()?;
    found.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    let word = |at: usize| Some(u16::from_le_bytes(stream.get(at..at + 2)?.try_into().ok()?));
    let (mut at, mut area, mut rows, mut columns) = (0, 0, 0, 0);
    while let (Some(kind), Some(length)) = (word(at), word(at + 2)) {
        if kind == PASSWORD {
            return Some(Refusal::Password);
        } else if CELLS.contains(&kind) {
            (rows, columns) = (rows.max(u64::from(word(at + 4)?) + 1), columns.max(u64::from(word(at + 6)?) + 1));
        } else if kind == END_OF_SHEET {
            (area, rows, columns) = (area + rows * columns, 0, 0);
        }
        at += 4 + usize::from(length);
    }
    (area + rows * columns > LARGEST_XLS_AREA)
        .then(|| Refusal::TooLarge(format!("its values are spread over more than {LARGEST_XLS_AREA} cells")))
}

fn merge(book: &mut Book, merges: Vec<Dimensions>) -> Result<(), Refusal> {
    merges.into_iter().try_for_each(|merge| book.merge(merge.start, merge.end.0))
}

fn put(book: &mut Book, (row, column): (u32, u32), data: Data) -> Result<(), Refusal> {
    let value = match data {
        Data::Empty => return Ok(()),
        Data::Int(number) => Value::Number(number as f64),
        Data::Float(number) => Value::Number(number),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            Value::hours((time.as_f64() * 86_400.0).round() as i64)
        }
        Data::DateTime(date) => date.as_datetime().map_or(Value::Number(date.as_f64()), Value::Date),
        Data::Error(error) => Value::Error(error.to_string()),
        other => Value::Text(other.to_string()),
    };
    book.put(row, column, value)
}

use std::io::{self, Cursor, Read};

use calamine::{Data, Dimensions, Ods, OdsError, Range, Reader, Xls, XlsError, Xlsx, XlsxError};

use super::{Refusal, Sheet, Value};

const LARGEST_UNPACKED: u64 = 100 * 1024 * 1024;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Refusal> {
    let read = || match bytes {
        [b'P', b'K', ..] if is_open_document(bytes)? => read_ods(bytes),
        [b'P', b'K', ..] => read_xlsx(bytes),
        // An encrypted .xlsx is wrapped in the container of an .xls.
        _ if matches!(Xlsx::new(Cursor::new(bytes)), Err(XlsxError::Password)) => Err(Refusal::Password),
        _ => read_xls(bytes),
    };
    // calamine indexes by what the file claims, and panics on some damaged ones.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged("its contents are inconsistent")))
}

fn damaged(why: impl ToString) -> Refusal {
    Refusal::Damaged(why.to_string())
}

/// Also refuses an archive that unpacks to too much, going by its bytes and not by its claims.
fn is_open_document(bytes: &[u8]) -> Result<bool, Refusal> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut allowance = LARGEST_UNPACKED;
    for position in 0..archive.len() {
        let part = archive.by_index(position).map_err(damaged)?;
        let size = io::copy(&mut part.take(allowance + 1), &mut io::sink()).map_err(damaged)?;
        allowance = allowance
            .checked_sub(size)
            .ok_or_else(|| Refusal::TooLarge(format!("it unpacks to more than {} MB", LARGEST_UNPACKED >> 20)))?;
    }
    Ok(archive.index_for_name("content.xml").is_some())
}

/// Cell by cell, because a whole range would allocate every cell up to the farthest.
fn read_xlsx(bytes: &[u8]) -> Result<Vec<Sheet>, Refusal> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        let mut sheet = Sheet { name: name.clone(), ..Sheet::default() };
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(XlsxError::NotAWorksheet(_)) => continue,
            cells => cells.map_err(damaged)?,
        };
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            if let Some(value) = value(cell.get_value().clone().into()) {
                sheet.put(row, column, value)?;
            }
        }
        drop(cells);
        sheet.merges = downward(workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?);
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn read_xls(bytes: &[u8]) -> Result<Vec<Sheet>, Refusal> {
    let mut workbook = Xls::new(Cursor::new(bytes)).map_err(|error| match error {
        XlsError::Password => Refusal::Password,
        other => damaged(other),
    })?;
    let ranges = workbook.worksheets().into_iter();
    ranges
        .map(|(name, range)| {
            let merges = downward(workbook.merge_cells_by_sheet_name(&name).unwrap_or_default());
            Ok(Sheet { merges, ..sheet_of(name, &range)? })
        })
        .collect()
}

fn read_ods(bytes: &[u8]) -> Result<Vec<Sheet>, Refusal> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(|error| match error {
        OdsError::Password => Refusal::Password,
        other => damaged(other),
    })?;
    workbook.worksheets().into_iter().map(|(name, range)| sheet_of(name, &range)).collect()
}

fn sheet_of(name: String, range: &Range<Data>) -> Result<Sheet, Refusal> {
    let mut sheet = Sheet { name, ..Sheet::default() };
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, data) in range.used_cells() {
        if let Some(value) = value(data.clone()) {
            sheet.put(top + row as u32, left + column as u32, value)?;
        }
    }
    Ok(sheet)
}

fn downward(merges: Vec<Dimensions>) -> Vec<((u32, u32), u32)> {
    merges.into_iter().filter(|merge| merge.end.0 > merge.start.0).map(|merge| (merge.start, merge.end.0)).collect()
}

fn value(data: Data) -> Option<Value> {
    Some(match data {
        Data::Empty => return None,
        Data::Int(number) => Value::Number(number as f64),
        Data::Float(number) => Value::Number(number),
        Data::DateTime(date) => date.as_datetime().map_or(Value::Number(date.as_f64()), Value::Date),
        Data::Error(error) => Value::Error(error.to_string()),
        other => Value::Text(other.to_string()),
    })
}

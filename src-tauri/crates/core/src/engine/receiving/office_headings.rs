//! The rows of a consolidated workbook that name an office or a region.

use crate::base::time::{Lean, TimeReader};
use crate::base::words::{fold, one_line, pattern};
use crate::common::report_data::issued::Issued;
use crate::common::statements::{Head, Route};

pattern!(
    OFFICE = r"(?i)^(?:[a-z0-9]{1,3}[.)]\s+)?(.*\b(?:DEO|district engineering office|engineering district|regional office\b.*))\W*$"
);
pattern!(REGION = r"(?i)^(region\s+[0-9ivx]+\b.*|CAR|NCR|NIR|BARMM|.*\bregion)$");
pattern!(AS_OF = r"as of ([^·]+)");
pattern!(CHANGED_BY = r"with changes by ([^·]+)");
pattern!(NUMBER = r"(?i)(\pL+)\s*(?:no\.?|number|#)\s*([0-9]{1,6})( \(final\))?(?:, amendment ([0-9]{1,4}))?");

/// Gives the office that a line names, alone or after a label such as `Office :`.
pub(crate) fn office_in(line: &str) -> Option<&str> {
    pattern!(LABELLED = r"(?i)^(?:[a-z ]*office|deo)\s*:\s*(\pL.*)$");
    Some(LABELLED.captures(line).or_else(|| OFFICE.captures(line))?.get(1)?.as_str())
}

/// Gives what a title says of the number of a report with this short title.
pub(crate) fn numbered(text: &str, short_title: &str) -> Head {
    let is_of_it = |word: &str| fold(short_title).ends_with(&fold(word)) || fold(word) == "report";
    let Some(found) = NUMBER.captures_iter(text).find(|found| is_of_it(&found[1])) else {
        return Head { title: short_title.to_owned(), route: Route::Workbook, ..Head::default() };
    };
    let figure = |group| found.get(group).and_then(|figure| figure.as_str().parse().ok()).unwrap_or(0);
    let number = figure(2);
    let amendment = figure(4);
    let last = found.get(3).is_some();
    let title = Issued { number, amendment, r#final: last, ..Default::default() }.called(short_title);
    Head { title, number, amendment, r#final: last, route: Route::Workbook, ..Head::default() }
}

/// Reads a row that heads an office's or a region's rows. A region's heading has no office. An office's is as of the
/// workbook unless it says otherwise.
pub(crate) fn read(cell: &str, short_title: &str, time_reader: TimeReader) -> Option<Option<Head>> {
    let cell = one_line(cell);
    let (name, rest) = cell.split_once(" · ").unwrap_or((&cell, ""));
    let as_of = AS_OF.captures(rest).and_then(|found| time_reader.time(found[1].trim(), Lean::Past).ok());
    let office = as_of.map(|_| name).or(office_in(name));
    match office {
        Some(office) => {
            let changed_by = CHANGED_BY.captures(rest).map(|found| found[1].trim().to_owned()).unwrap_or_default();
            Some(Some(Head {
                office: office.to_owned(),
                as_of: as_of.unwrap_or(time_reader.now),
                changed_by,
                ..numbered(rest, short_title)
            }))
        }
        None => (!rest.is_empty() || REGION.is_match(name)).then_some(None),
    }
}

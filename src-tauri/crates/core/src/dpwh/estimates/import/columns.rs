//! What each column of a DUPA's section holds, by its heading.

use super::cells::{Cells, number};
use crate::base::words::fold;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Count,
    Hours,
    Unit,
    Quantity,
    Price,
    Amount,
}

fn role(heading: &str) -> Option<Role> {
    let has = |words: &[&str]| words.iter().any(|word| heading.contains(word));
    match heading {
        _ if has(&["rate", "price", "unit cost"]) => Some(Role::Price),
        _ if has(&["amount", "total", "cost"]) => Some(Role::Amount),
        _ if has(&["hour", "hrs"]) => Some(Role::Hours),
        _ if has(&["person", "no of", "units", "count", "number of"]) => Some(Role::Count),
        _ if has(&["quantity", "qty"]) => Some(Role::Quantity),
        "unit" => Some(Role::Unit),
        _ => None,
    }
}

/// Each side's columns. The evaluated side is empty unless the headings come twice.
pub(super) type Columns = [Vec<(Role, u32)>; 2];

pub(super) fn headings(cells: &Cells) -> Option<Columns> {
    let mut columns = Columns::default();
    for (column, role) in cells.iter().filter_map(|(column, value)| Some((*column, role(&fold(&value.to_string()))?))) {
        let side = usize::from(!columns[1].is_empty() || columns[0].iter().any(|(known, _)| *known == role));
        columns[side].push((role, column));
    }
    let has_price = columns[0].iter().any(|(role, _)| *role == Role::Price);
    (has_price && columns[0].len() > 1 && cells.values().all(|value| number(value).is_none())).then_some(columns)
}

//! A filled form as plain text, for a chat app.

use crate::data::SECTION;
use crate::form::{Column, printed};
use crate::{Block, FormData, Job, Rank, Row};

pub fn text(job: Job<'_>) -> String {
    let mut lines = job.stationery.marks.clone();
    for data in job.copies {
        job.form.blocks.iter().for_each(|block| add(&mut lines, job, block, data));
    }
    lines.dedup_by(|line, before| line.is_empty() && before.is_empty());
    lines.join("\n").trim().to_owned() + "\n"
}

fn labelled(label: &str, value: &str) -> Option<String> {
    let label = label.trim_end_matches([' ', ':']);
    (!value.is_empty()).then(|| if label.is_empty() { value.to_owned() } else { format!("{label}: {value}") })
}

fn add(lines: &mut Vec<String>, job: Job<'_>, block: &Block, data: &FormData) {
    let value = |name: &str| data.text(name).without_struck();
    match block {
        _ if block.is_left_out(data) => {}
        Block::Letterhead {} => {}
        Block::Heading { text, .. } => lines.extend([String::new(), data.filled_in(text, "")]),
        Block::Map { value, .. } => {
            let sites =
                data.maps.get(value).filter(|_| !data.are_sites_told(value)).into_iter().flat_map(crate::Map::listed);
            lines.extend(sites.map(|site| format!("\n{}", site.without_struck())));
            lines.extend(
                crate::Chart::of(data, value).iter().flat_map(crate::Chart::listed).map(|point| point.without_struck()),
            );
        }
        Block::Title { text } => lines.push(text.clone().unwrap_or_else(|| job.form.title.to_uppercase())),
        Block::Fields { fields, .. } => {
            let shown = fields.iter().filter(|field| {
                field.when.as_ref().is_none_or(|name| data.has(name))
                    && !field.unless.as_ref().is_some_and(|name| data.has(name))
            });
            lines.extend(shown.filter_map(|field| labelled(&field.label, &value(&field.value))));
        }
        Block::Ticks { value: name, options } => {
            lines
                .extend(options.iter().filter(|option| option.value == value(name)).map(|option| option.label.clone()));
        }
        Block::Checklist { label, items } => {
            let items = items.iter().map(|item| {
                format!("[{}] {} {}", if data.has(&item.value) { 'x' } else { ' ' }, item.label, value(&item.remarks))
            });
            lines.extend([String::new(), label.clone()].into_iter().chain(items));
        }
        Block::Text { label, value: name, .. } => lines.extend(labelled(label, &value(name))),
        Block::Prose { label, value: name, .. } if data.has(name) => {
            lines.extend([String::new(), label.clone(), value(name)])
        }
        Block::Prose { .. } => {}
        Block::Table { fixed, columns, .. } if !fixed.is_empty() => {
            let columns: Vec<_> = printed(columns).collect();
            crate::form::fixed_rows(fixed, &columns, data).iter().for_each(|row| add_row(lines, row, &columns));
        }
        Block::Table { rows, columns, .. } => {
            let rows = data.tables.get(rows).map_or(&[][..], Vec::as_slice);
            let columns = printed(columns).collect::<Vec<_>>();
            lines.extend(rows.is_empty().then(|| "\nNil".to_owned()));
            rows.iter().for_each(|row| add_row(lines, row, &columns));
        }
        Block::Signatures { signatures } => {
            lines.push(String::new());
            lines
                .extend(signatures.iter().filter_map(|signature| labelled(&signature.label, &value(&signature.value))));
        }
    }
}

/// The first cell heads the row, unless it is a tick. Each other follows its column's name.
fn add_row(lines: &mut Vec<String>, row: &Row, columns: &[&Column]) {
    let cell = |name: &str| row.text(name).without_struck().replace('\n', "; ");
    if row.rank != Rank::Continuation {
        lines.push(String::new());
    }
    if row.rank == Rank::Section {
        return lines.push(format!("== {} ==", cell(SECTION)));
    }
    for (place, column) in columns.iter().enumerate() {
        let name = column.short.as_ref().unwrap_or(&column.heading).replace('\n', " ");
        lines.extend(labelled(if place == 0 && !column.tick { "" } else { &name }, &cell(&column.value)));
    }
}

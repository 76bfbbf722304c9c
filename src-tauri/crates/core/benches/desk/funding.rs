//! A POW of 200 items, as a workbook and as a PDF.

use std::path::Path;
use std::time::Instant;

use serde_json::json;
use watchdesk_core::{Desk, Format};

use crate::{LONG_ROUNDS, Outcome, alone, drill, ms};

const ITEMS: usize = 200;

pub fn all() -> Outcome {
    let (folder, mut desk) = drill(json!({}))?;
    for item in 0..ITEMS {
        let hourly = |name: &str| {
            (0..4)
                .map(|n| json!({ "name": format!("{name} {n}"), "count": n + 1, "rate": 60 + item }))
                .collect::<Vec<_>>()
        };
        let materials: Vec<_> = (0..5)
            .map(|n| json!({ "name": format!("Material {n}"), "quantity": "1.05", "unit_cost": 400 + item }))
            .collect();
        let fields = json!({
            "estimate": "Two hundred items", "item": format!("{}(1)a", 100 + item * 3), "description": "Portland Cement Concrete Pavement, 0.28 m",
            "quantity": 120, "output": 12, "labor": hourly("Worker"), "equipment": hourly("Machine"), "materials": materials,
        });
        desk.call("add", json!({ "kind": "pay-item", "fields": fields }))?;
    }
    println!("\n| POW of {ITEMS} items | Median | Peak memory |\n| --- | ---: | ---: |");
    for name in ["pow.xlsx", "pow.pdf"] {
        let mut times = Vec::new();
        let mut peak = String::new();
        for _ in 0..LONG_ROUNDS {
            let began = Instant::now();
            peak = alone("pow", folder.path(), folder.path().join(name))?.1;
            times.push(began.elapsed());
        }
        times.sort();
        println!("| `{name}` | {} | {peak} |", ms(times[LONG_ROUNDS / 2]));
    }
    Ok(())
}

pub fn write(desk: &mut Desk, file: &Path) -> Outcome<String> {
    let written = desk.render(&serde_json::from_value(json!({ "form": "dpwh-pow" }))?, Format::of(file)?)?;
    written.save(file)?;
    Ok(written.name)
}

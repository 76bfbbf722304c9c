//! Thirty photographs on form 16-12, and looking up a place.

use std::path::Path;
use std::time::Instant;

use image::codecs::jpeg::JpegEncoder;
use image::{Rgb, RgbImage};
use serde_json::json;
use watchdesk_core::{Desk, Format};

use crate::{Outcome, ROUNDS, alone, drill, ms, scratch, timed};

const PHOTOGRAPHS: u32 = 30;

/// Twelve megapixels with detail at every scale, so that it packs no better than foliage or rubble.
fn photograph(seed: u32) -> Outcome<Vec<u8>> {
    let noise = |x: u32, y: u32| {
        (x.wrapping_mul(374_761_393) ^ y.wrapping_mul(668_265_263) ^ seed).wrapping_mul(1_274_126_177) >> 26
    };
    let picture = RgbImage::from_fn(4_000, 3_000, |x, y| {
        let level = noise(x, y) / 4 + noise(x / 5, y / 5) / 2 + noise(x / 23, y / 23) + noise(x / 190, y / 190);
        Rgb([level + 40, level + 55, level + noise(y / 300, x / 300)].map(|part| part as u8))
    });
    let mut jpeg = Vec::new();
    picture.write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, 90))?;
    Ok(jpeg)
}

pub fn all() -> Outcome {
    let (folder, mut desk) = drill(json!({ "closures": 1 }))?;
    let pile = scratch()?;
    let mut bytes = 0;
    for seed in 0..PHOTOGRAPHS {
        let jpeg = photograph(seed)?;
        bytes += jpeg.len();
        std::fs::write(pile.path().join(format!("{seed}.jpg")), jpeg)?;
    }
    let began = Instant::now();
    let (size, peak) = alone("photographs", folder.path(), pile.path())?;
    println!(
        "\n| Photographs | Originals | PDF | Added and printed | Peak memory |\n| ---: | ---: | ---: | ---: | ---: |"
    );
    println!("| {PHOTOGRAPHS} | {} MB | {size} | {:.1} s | {peak} |", bytes / 1_000_000, began.elapsed().as_secs_f64());

    let mut look_up = |text: &str| Ok(desk.call("complete_place", json!({ "text": text })).map(drop)?);
    let (first, _) = alone("place", folder.path(), "")?;
    println!(
        "\n| Place, as typed | Median | Slowest |\n| --- | ---: | ---: |\n| The first, which loads the names | | {first} |"
    );
    for typed in ["Brgy. San Isidro, Sta. Cruz, Laguna", "poblacion paranaque"] {
        let times = timed(ROUNDS, |round| look_up(&typed[..=round % typed.len()]))?;
        println!("| `{typed}` | {} | {} |", ms(times[ROUNDS / 2]), ms(times[ROUNDS - 1]));
    }
    Ok(())
}

pub fn first_look_up(desk: &mut Desk) -> Outcome<String> {
    Ok(ms(timed(1, |_| Ok(desk.call("complete_place", json!({ "text": "Tuba" })).map(drop)?))?[0]))
}

pub fn add_and_print(desk: &mut Desk, pile: &Path) -> Outcome<String> {
    let files = pile.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Outcome<Vec<_>>>()?;
    let closure = desk.call("list", json!({ "kind": "closure" }))?[0]["id"].clone();
    for (files, stage) in files.chunks(files.len() / 3).zip(["before", "during", "after"]) {
        if desk.call("add_photos", json!({ "files": files, "site": closure, "stage": stage }))?["added"] != files.len()
        {
            return Err("some were not added".into());
        }
    }
    let pdf = desk.render(&serde_json::from_value(json!({ "form": "dpwh-16-12" }))?, Format::Pdf)?;
    pdf.save(&desk.folder().join("photographs.pdf"))?;
    Ok(format!("{:.1} MB", pdf.bytes.len() as f64 / 1e6))
}

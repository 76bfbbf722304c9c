//! Photographs: what is read from them, where they are put, and what is doubted.

use std::fs;
use std::io::Cursor;
use std::path::PathBuf;

use exif::experimental::Writer;
use exif::{Field, In, Tag};
use image::{ImageEncoder, Rgb, RgbImage};
use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each, sample};

/// 64 × 32, red on the left and blue on the right, taken at 16° `minutes`′ N, 120° 36′ E.
fn shot(office: &Office, minutes: u32, time: &str, orientation: u16) -> PathBuf {
    let degrees =
        |degrees, minutes| exif::Value::Rational(vec![(degrees, 1).into(), (minutes, 1).into(), (0, 1).into()]);
    let fields = [
        (Tag::Orientation, exif::Value::Short(vec![orientation])),
        (Tag::DateTimeOriginal, exif::Value::Ascii(vec![time.into()])),
        (Tag::GPSLatitude, degrees(16, minutes)),
        (Tag::GPSLongitude, degrees(120, 36)),
    ];
    let fields = fields.map(|(tag, value)| Field { tag, ifd_num: In::PRIMARY, value });
    let mut writer = Writer::new();
    let mut exif = Cursor::new(Vec::new());
    let mut jpeg = Vec::new();
    fields.iter().for_each(|field| writer.push_field(field));
    writer.write(&mut exif, false).unwrap();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new(&mut jpeg);
    encoder.set_exif_metadata(exif.into_inner()).unwrap();
    RgbImage::from_fn(64, 32, |x, _| Rgb(if x < 32 { [255, 0, 0] } else { [0, 0, 255] }))
        .write_with_encoder(encoder)
        .unwrap();
    let file = office.file(&format!("{minutes}-{orientation}.jpg"));
    fs::write(&file, jpeg).unwrap();
    file
}

fn photos(office: &mut Office) -> Value {
    office.call("photos", json!({}))["photos"].clone()
}

#[test]
#[ignore = "needs ../shared/samples"]
fn every_sample_agrees_with_what_is_expected_of_it() {
    let folder = sample("photos");
    let mut office = Office::in_a_storm();
    let expected = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for line in expected.lines().skip(1) {
        let [name, lat, lon, time, orientation, note] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let photo = office.add("photo", json!({ "file": folder.join(name) }));
        let figure = |value: &Value| value.as_f64().map(|figure| format!("{figure:.6}")).unwrap_or_default();
        assert_eq!([figure(&photo["point"]["lat"]), figure(&photo["point"]["lon"])], [lat, lon], "{name}");
        assert_eq!(
            photo["time"].as_str().map_or(String::new(), |at| at[..19].replace('-', ":").replace('T', " ")),
            time,
            "{name}"
        );
        assert_eq!(photo["orientation"].as_u64().map(|one| one.to_string()).unwrap_or_default(), orientation, "{name}");
        assert_eq!(photo["copy"].is_null(), note.contains("truncated"), "{name}");
    }
}

#[test]
fn a_heic_photograph_keeps_its_shadows_and_highlights() {
    let mut office = Office::in_a_storm();
    let greys = [4, 12, 128, 244, 252];
    // Squares of these greys, 64 points wide, as libheif's heif-enc writes them: of full range, with no colour box.
    let heic = office.file("greys.heic");
    fs::write(&heic, include_bytes!("greys.heic")).unwrap();
    let photo = office.add("photo", json!({ "file": heic }));
    let copy = copy_of(&mut office, &photo);
    for (place, grey) in (0..).zip(greys) {
        assert!(copy.get_pixel(place * 64 + 32, 32)[1].abs_diff(grey) <= 2, "{grey}");
    }
}

fn copy_of(office: &mut Office, photo: &Value) -> RgbImage {
    let url = office.call("photo_picture", json!({ "id": photo["id"] }));
    let jpeg =
        base64::Engine::decode(&base64::prelude::BASE64_STANDARD, url.as_str().unwrap().split_once(',').unwrap().1);
    image::load_from_memory(&jpeg.unwrap()).unwrap().to_rgb8()
}

#[test]
fn the_copy_is_upright_and_the_original_is_kept_as_it_came() {
    let mut office = Office::in_a_storm();
    let file = shot(&office, 24, "2026:11:10 08:00:00", 6);
    let photo = office.add("photo", json!({ "file": file }));
    // Orientation 6 is a quarter turn clockwise, which takes the left side to the top.
    let copy = copy_of(&mut office, &photo);
    assert_eq!(
        (copy.dimensions(), copy.get_pixel(16, 8)[0] > 200, copy.get_pixel(16, 56)[2] > 200),
        ((32, 64), true, true)
    );
    assert_eq!(
        office.desk.attached(&serde_json::from_value(photo["file"].clone()).unwrap()).unwrap().bytes,
        fs::read(file).unwrap()
    );
}

#[test]
fn the_nearest_closure_is_suggested_and_a_far_or_early_photograph_is_flagged() {
    let mut office = Office::in_a_storm();
    let mut closed = |road, position| {
        office.add("closure", json!({ "road": road, "condition": "not_passable", "position": position }))
    };
    let near = closed("Ilaya Road", "16.405, 120.6");
    let far = closed("Bato Road", "16.9, 120.6");
    let files = [shot(&office, 24, "2026:11:10 08:00:00", 1), shot(&office, 54, "2026:10:01 08:00:00", 1)];
    office.call("add_photos", json!({ "files": [files[0]] }));
    office.call("add_photos", json!({ "files": [files[1]], "site": near["id"], "stage": "before" }));
    let [unplaced, stray] = [0, 1].map(|place| photos(&mut office)[place].clone());
    // A minute of latitude is 1.853 km.
    assert_eq!([&unplaced["suggestion"]["label"], &unplaced["flags"]], [&json!("Ilaya Road (560 m away)"), &json!([])]);
    assert_eq!(
        stray["flags"],
        json!(["It was taken 55 km from the site.", "It was taken on October 1, 2026, before the incident."])
    );
    assert_eq!(stray["suggestion"]["value"], far["id"]);

    office.correct(
        "photo",
        &stray,
        json!({ "position": "16°24'18\"N 120°36'0\"E", "caption": "Looking north" }),
        "From the crew",
    );
    let printed = office.form("dpwh-16-12");
    assert_in_order(
        &printed,
        &["Before:", "Looking north", "16.405000, 120.600000 (typed)", "October 1, 2026, 8:00 AM", "Ilaya Road"],
    );
    assert_in_order(&office.form("dpwh-exesum"), &["LEGEND", "Photographs", "Looking north"]);
}

#[test]
fn a_bad_file_is_kept_or_refused_with_what_to_do_and_stops_no_other() {
    let mut office = Office::in_a_storm();
    let whole = fs::read(shot(&office, 24, "2026:11:10 08:00:00", 1)).unwrap();
    let mut huge = whole.clone();
    let frame = huge.windows(2).position(|pair| pair == [0xFF, 0xC0]).unwrap();
    huge[frame + 5..frame + 9].copy_from_slice(&[0x3A, 0x98, 0x3A, 0x98]);
    let given = [
        ("cut.jpg", whole[..whole.len() - 30].to_vec()),
        ("huge.jpg", huge),
        ("apple.heic", b"\0\0\0\x18ftypheic\0\0\0\0mif1heic".to_vec()),
        ("notes.jpg", b"Not a picture".to_vec()),
        ("heavy.jpg", vec![0; 26 << 20]),
        ("whole.jpg", whole.clone()),
        ("again.jpg", whole),
    ];
    let files = given.map(|(name, bytes)| (fs::write(office.file(name), bytes).unwrap(), office.file(name)).1);
    let outcome = office.call("add_photos", json!({ "files": files }));
    assert_eq!([&outcome["added"], &outcome["unchanged"]], [4, 1]);
    assert_in_order(
        &outcome["refused"].to_string(),
        &["notes.jpg is not a picture", "heavy.jpg is larger than", "smaller copy"],
    );
    let all = photos(&mut office);
    assert_in_order(
        &each(&all, "trouble").join("|"),
        &["incomplete", "Ask the sender for it again", "|", "15000 × 15000", "|", "HEIC", "as JPEG"],
    );
    assert_eq!(all[0]["point"]["lat"], 16.4);
    assert_in_order(&all[2]["flags"].to_string(), &["no geotag", "type the coordinates"]);
}

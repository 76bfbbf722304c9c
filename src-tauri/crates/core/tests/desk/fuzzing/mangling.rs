//! Turns a sound input into one that is nearly sound, which gets furthest into a parser.

use std::io::{Cursor, Read, Write};
use std::sync::LazyLock;

use fastrand::Rng;
use regex::Regex;
use serde_json::{Value, json};

const FIGURES: &str = "0 -1 00 13 24 32 60 61 99 255 256 367 999 9999 65536 99999 262143 2147483647 4294967295 4294967296 \
    9223372036854775807 18446744073709551616 79228162514264337593543950335 9999999999999 0.0000000000000000000000000001 \
    1e308 -1e308 1e-320 1.5 1,5 NaN inf ٣ ３ ½ ²";
const MARKS: [&str; 36] = [
    "", " ", "\n", "\n\n", "\r", "\t", "\0", "+", "-", "–", "(", ")", "(-", "/", "//", ":", ";", ",", ".", "'", "\"",
    "{", "}", "%", "=", "*", "ñ", "İ", "ß", "ǆ", "n\u{303}", "\u{a0}", "\u{202e}", "\u{feff}", "₱", "🌀",
];
static FIGURE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"[0-9]+(\.[0-9]+)?").unwrap());
static WORD: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\w+").unwrap());
static LINE: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"<row.*?</row>|[^\n<]+\n?").unwrap());
static LETTER: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"(?s).").unwrap());

pub fn one_of<'a, T>(dice: &mut Rng, all: &'a [T]) -> &'a T {
    &all[dice.usize(..all.len())]
}

fn piece(dice: &mut Rng, kind: &Regex, text: &str) -> std::ops::Range<usize> {
    dice.choice(kind.find_iter(text).collect::<Vec<_>>()).map_or(0..0, |found| found.range())
}

/// One of the texts, with a few changes. Words and lines of the others are mixed in.
pub fn text(dice: &mut Rng, sound: &[impl AsRef<str>]) -> String {
    let mut text = one_of(dice, sound).as_ref().to_owned();
    for _ in 0..*one_of(dice, &[1, 1, 1, 2, 2, 3, 6]) {
        let other = one_of(dice, sound).as_ref();
        let kind: &Regex = dice.choice([&FIGURE, &FIGURE, &FIGURE, &WORD, &WORD, &LINE, &LETTER]).unwrap();
        let at = piece(dice, kind, &text);
        let was = &text[at.clone()];
        let mark = one_of(dice, &MARKS);
        let new = match dice.u8(..10) {
            0..6 if std::ptr::eq(kind, &*FIGURE) => one_of(dice, &FIGURES.split(' ').collect::<Vec<_>>()).to_string(),
            0..4 => other[piece(dice, kind, other)].to_owned(),
            4 => String::new(),
            5 => was.repeat(*one_of(dice, &[2, 3, 40])),
            6 => was.to_uppercase(),
            7 => format!("{mark}{was}"),
            8 => format!("{was}{mark}"),
            _ => mark.to_string(),
        };
        text.replace_range(at, &new);
    }
    text
}

/// Changes about so many of its figures and texts, and keeps its shape.
pub fn tree(dice: &mut Rng, value: &mut Value, changes: usize) {
    fn leaves(value: &mut Value) -> Vec<&mut Value> {
        match value {
            Value::Array(all) => all.iter_mut().flat_map(leaves).collect(),
            Value::Object(all) => all.values_mut().flat_map(leaves).collect(),
            leaf => vec![leaf],
        }
    }
    let mut all = leaves(value);
    all.retain(|leaf| leaf.is_number() || leaf.as_str().is_some_and(|text| FIGURE.is_match(text) || dice.u8(..8) == 0));
    for leaf in dice.choose_multiple(all, changes) {
        *leaf = match leaf.as_str() {
            Some(was) => json!(text(dice, &[was])),
            None => json!(one_of(dice, &[0, 1, 255, 65_535, u32::MAX])),
        };
    }
}

pub fn bytes(dice: &mut Rng, sound: &[u8]) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    let at = dice.usize(..sound.len());
    match dice.u8(..3) {
        0 => bytes.truncate(at),
        1 => drop(bytes.remove(at)),
        _ => bytes[at] = dice.u8(..),
    }
    bytes
}

pub fn unzipped(file: &[u8]) -> Vec<(String, String)> {
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    let entry = |place| {
        let mut entry = zip.by_index(place).unwrap();
        let mut text = String::new();
        entry.read_to_string(&mut text).ok()?;
        Some((entry.name().unwrap().to_string(), text))
    };
    (0..zip::ZipArchive::new(Cursor::new(file)).unwrap().len()).filter_map(entry).collect()
}

pub fn zipped(entries: &[(String, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in entries {
        let plain = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(name, plain).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Its cells or its texts are changed, and it is packed again.
pub fn workbook(dice: &mut Rng, sound: &[u8]) -> Vec<u8> {
    let mut entries = unzipped(sound);
    let is_content = |name: &str| name.contains("worksheets/sheet") || name.contains("sharedStrings");
    let contents: Vec<_> = entries.iter_mut().filter(|(name, _)| is_content(name)).collect();
    let (_, xml) = dice.choice(contents).unwrap();
    let cells = Regex::new("(<v>|<t>)([^<]+)").unwrap();
    let odds = *one_of(dice, &[0, 10, 50]);
    *xml = match odds {
        0 => text(dice, &[&xml]),
        _ => cells
            .replace_all(xml, |cell: &regex::Captures<'_>| {
                if dice.u8(..odds) == 0 {
                    format!("{}{}", &cell[1], text(dice, &[&cell[2]]).replace(['&', '\0'], ""))
                } else {
                    cell[0].to_owned()
                }
            })
            .into_owned(),
    };
    zipped(&entries)
}

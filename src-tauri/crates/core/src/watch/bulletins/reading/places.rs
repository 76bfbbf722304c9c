//! Finds the areas in a bulletin that lists them by the line, or names them in its sentences.

use crate::base::words::{join, one_line, pattern};
use crate::common::places::towns::{self, key};

/// Of a province's name.
const MOST_WORDS: usize = 3;

pattern!(BULLET = r"^\s*(?:[•*·▪●-]|\d{1,2}[.)])\s*");
pattern!(ISLAND_GROUP = r"(?i)\s+group\s+of\s+islands");

/// Gives the number of words at the start that name a province. `Quezon City` is none.
fn province_at(words: &[&str]) -> Option<usize> {
    let is_province = |length: &usize| {
        let is_city = words.iter().take(length + 1).any(|word| word.to_lowercase().starts_with("city"));
        !is_city && !towns::provinces(&key(&words[..*length].join(" "))).is_empty()
    };
    let is_name = words.first()?.starts_with(char::is_uppercase);
    (1..=words.len().min(MOST_WORDS)).rev().find(is_province).filter(|_| is_name)
}

/// Lists the provinces that a text names, each once.
pub(super) fn provinces_in(text: &str) -> Vec<String> {
    let mut found = Vec::new();
    for phrase in text.split([',', ';', ':', '(', ')', '\n']) {
        let words: Vec<&str> = phrase.split_whitespace().collect();
        let mut at = 0;
        while at < words.len() {
            let length = province_at(&words[at..]);
            let name = length.map(|length| words[at..at + length].join(" ").trim_end_matches('.').to_owned());
            found.extend(name.filter(|name| !found.contains(name)));
            at += length.unwrap_or(1);
        }
    }
    found
}

/// Writes a table's row, such as `Albay  Tiwi, Malinao`, as `Albay (Tiwi, Malinao)`.
fn bracketed(line: &str) -> String {
    let spaced = line.replace([':', '|'], " ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    match province_at(&words).map(|length| words.split_at(length)) {
        Some((province, rest @ [next, ..]))
            if next.starts_with(char::is_uppercase) && !province.concat().ends_with([',', ';']) =>
        {
            format!("{} ({})", province.join(" "), rest.join(" "))
        }
        _ => words.join(" "),
    }
}

/// Makes one list of a list with a province on each line. A line goes on if it ends with a comma, or within brackets.
pub(super) fn list(text: &str) -> String {
    let mut rows: Vec<String> = Vec::new();
    for line in text.lines().map(|line| one_line(&ISLAND_GROUP.replace(&BULLET.replace(line, ""), ""))) {
        let is_open = |row: &&mut String| {
            row.ends_with(',') || row.ends_with(" and") || row.matches('(').count() > row.matches(')').count()
        };
        match rows.last_mut().filter(is_open) {
            Some(row) => *row = join(" ", [row.as_str(), &line]),
            None => rows.push(line),
        }
    }
    join("; ", rows.iter().map(|row| bracketed(row.trim_end_matches(['.', ',', ';', ' ']))))
}

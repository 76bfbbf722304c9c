//! Comparing and joining the words that people type.

use unicode_normalization::UnicodeNormalization;

/// Lower-case words with no accents or punctuation, so that `Parañaque,` equals `paranaque`.
pub(crate) fn fold(text: &str) -> String {
    let plain = text.nfkd().filter(|c| !unicode_normalization::char::is_combining_mark(*c));
    let spaced: String =
        plain.flat_map(char::to_lowercase).map(|c| if c.is_alphanumeric() { c } else { ' ' }).collect();
    one_line(&spaced)
}

/// Whether two spellings name one thing. Names with no letters must match exactly.
pub(crate) fn same(a: &str, b: &str) -> bool {
    let folded = fold(a);
    a == b || (!folded.is_empty() && folded == fold(b))
}

pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Joins the parts that are not empty.
pub(crate) fn join<S: AsRef<str>>(separator: &str, parts: impl IntoIterator<Item = S>) -> String {
    let parts: Vec<S> = parts.into_iter().collect();
    parts.iter().map(AsRef::as_ref).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(separator)
}

/// The start of a text, on one line.
pub(crate) fn gist(text: &str, most: usize) -> String {
    let line = one_line(text);
    match line.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", line[..cut].rsplit_once(' ').map_or(&line[..cut], |(whole, _)| whole)),
        None => line,
    }
}

/// A name for a file, with no ending, that Windows too will take.
pub(crate) fn file_name(text: &str) -> String {
    const LONGEST: usize = 110;
    gist(&text.replace(['<', '>', ':', '"', '/', '\\', '|', '?', '*', '.', ','], " "), LONGEST).replace('…', "")
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Declares a regular expression that is compiled on first use.
macro_rules! pattern {
    ($name:ident = $source:expr) => {
        static $name: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($source).expect("the pattern is written in the source"));
    };
}
pub(crate) use pattern;

//! Comparing and joining the words that people type.

use unicode_normalization::UnicodeNormalization;
use watchdesk_store::portable_name;

/// Gives lower-case words with no accents or punctuation, so that `Parañaque,` equals `paranaque`.
pub(crate) fn fold(text: &str) -> String {
    let spaced = |c: char| if c.is_alphanumeric() { c } else { ' ' };
    if text.is_ascii() {
        return one_line(&text.chars().map(|c| spaced(c.to_ascii_lowercase())).collect::<String>());
    }
    let plain = text.nfkd().filter(|c| !unicode_normalization::char::is_combining_mark(*c));
    one_line(&plain.flat_map(char::to_lowercase).map(spaced).collect::<String>())
}

/// Says whether two spellings name one thing. Names with no letters must match exactly.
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
    parts.iter().map(AsRef::as_ref).filter(|part| !part.is_empty()).fold(String::new(), |mut joined, part| {
        if !joined.is_empty() {
            // A sentence that has its own stop gets no second one.
            let has_stop = separator == ". " && joined.ends_with(['.', '!', '?']);
            joined.push_str(if has_stop { " " } else { separator });
        }
        joined + part
    })
}

/// Puts a label before a text. An empty text stays empty.
pub(crate) fn labelled(label: &str, text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("{label}: {text}") }
}

/// Says whether each typed word begins a word of the text. Both are folded.
pub(crate) fn begins_words(typed: &str, text: &str) -> bool {
    typed.split(' ').all(|start| text.split(' ').any(|word| word.starts_with(start)))
}

/// Gives the start of a text, on one line.
pub(crate) fn gist(text: &str, most: usize) -> String {
    let line = one_line(text);
    match line.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", line[..cut].rsplit_once(' ').map_or(&line[..cut], |(whole, _)| whole)),
        None => line,
    }
}

/// Gives only characters that any telephone shows, and that count as one in an SMS.
pub(crate) fn ascii(text: &str) -> String {
    let spelled = text.replace('₱', "P").replace('\n', ". ");
    let plain = spelled.nfkd().filter(|c| !unicode_normalization::char::is_combining_mark(*c)).map(|c| match c {
        '–' | '—' | '−' => '-',
        '[' | '{' => '(',
        ']' | '}' => ')',
        '‘' | '’' => '\'',
        c if c.is_ascii_alphanumeric() || "+-(),.:;'&%#!?".contains(c) => c,
        _ => ' ',
    });
    one_line(&plain.collect::<String>())
}

/// Puts each `{name}` in. A paragraph whose names all stand for nothing is left out.
pub(crate) fn filled_in(template: &str, value: impl Fn(&str) -> String) -> String {
    pattern!(NAME = r"\{([a-z_:-]+)\}");
    let paragraphs = template.trim().split("\n\n").filter(|paragraph| {
        !NAME.is_match(paragraph) || NAME.captures_iter(paragraph).any(|found| !value(&found[1]).is_empty())
    });
    join(
        "\n\n",
        paragraphs.map(|paragraph| {
            NAME.replace_all(paragraph, |found: &regex::Captures<'_>| value(&found[1])).trim().to_owned()
        }),
    )
}

/// Gives a name for a file, with no ending, that Windows too will take.
pub(crate) fn file_name(text: &str) -> String {
    const LONGEST: usize = 110;
    portable_name(&gist(&portable_name(&text.replace(['.', ','], " ")), LONGEST).replace('…', ""))
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Writes a number in words, as in `Twenty-one`. From a thousand on, figures.
pub(crate) fn spelled(number: usize) -> String {
    const UNITS: &str = " one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
    const TENS: &str = "  twenty thirty forty fifty sixty seventy eighty ninety";
    let word = |list: &'static str, place: usize| list.split(' ').nth(place).unwrap_or_default();
    let hundreds = number / 100;
    let rest = number % 100;
    let rest = if rest < 20 {
        word(UNITS, rest).to_owned()
    } else {
        join("-", [word(TENS, rest / 10), word(UNITS, rest % 10)])
    };
    let words = match number {
        1..100 => rest,
        100..1_000 => join(" ", [word(UNITS, hundreds), "hundred", &rest]),
        _ => number.to_string(),
    };
    words[..1].to_uppercase() + &words[1..]
}

/// Declares a regular expression that is compiled on first use.
macro_rules! pattern {
    ($visibility:vis $name:ident = $source:expr) => {
        $visibility static $name: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($source).expect("the pattern is written in the source"));
    };
}
pub(crate) use pattern;

/// Gives a text with one spelling for accents and line ends, and no control characters, which no form can print.
pub(crate) fn tidy(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{c}'], "\n");
    let kept = text.nfc().filter(|c| matches!(c, '\n' | '\t') || !(c.is_control() || *c == '\u{feff}'));
    kept.collect::<String>().trim().to_owned()
}

//! The one matcher of the names of roads and places. It allows for abbreviations, dashes, spaces and slips.

use crate::base::words::{fold, pattern};

/// They say that it is a road, and not which.
const ROAD_WORDS: [&str; 3] = ["road", "highway", "national"];
const SMALL_WORDS: [&str; 3] = ["the", "of", "ng"];
/// Next to a name, they make it the name of another road.
const QUALIFIERS: [&str; 14] = [
    "old",
    "new",
    "north",
    "south",
    "east",
    "west",
    "upper",
    "lower",
    "diversion",
    "bypass",
    "extension",
    "coastal",
    "circumferential",
    "bridge",
];
/// What a caller says around a name, in English or Filipino.
const QUESTION_WORDS: &str = "is are was can we i you it there any still now yet already open closed close passable \
    blocked pass through to going from in at on via along about how what status condition roads city town province \
    barangay please ba po pa na ang sa yung bukas sarado madaanan madadaanan daan kalsada papunta papuntang";

pattern!(WORD = r"[\p{L}\p{N}\p{M}]+(?:['’]l\b)?");

/// Gives a folded word in full.
pub(crate) fn in_full(word: &str) -> &str {
    match word {
        "rd" => "road",
        "hwy" | "hiway" | "hway" => "highway",
        "natl" => "national",
        "jct" | "junc" | "jnct" => "junction",
        "bdry" | "bdy" | "bndry" => "boundary",
        "sta" => "santa",
        "sto" => "santo",
        "gen" => "general",
        "pres" => "president",
        "brgy" | "bgy" => "barangay",
        "pob" => "poblacion",
        "mt" | "mtn" | "mountain" => "mount",
        "prov" => "province",
        "br" | "brdg" => "bridge",
        "ave" => "avenue",
        "blvd" => "boulevard",
        "div" => "diversion",
        "ext" => "extension",
        word => word,
    }
}

/// Says whether two words are one, or one is a slip for the other. A number or a short word must be exact. A first
/// letter is seldom mistyped, but Filipino names are spelled with C and K alike.
fn is_like(a: &str, b: &str) -> bool {
    let first = |word: &str| word.bytes().next().map(|letter| if letter == b'c' { b'k' } else { letter });
    let slips = match a.len().min(b.len()) {
        _ if first(a) != first(b) => return false,
        _ if a == b => return true,
        _ if a.contains(char::is_numeric) || b.contains(char::is_numeric) => return false,
        ..5 => return false,
        5..9 => 1,
        _ => 2,
    };
    a.len().abs_diff(b.len()) <= slips && strsim::osa_distance(a, b) <= slips
}

#[derive(Clone)]
struct Word {
    text: String,
    /// A dash joins it to the word before.
    is_joined: bool,
    /// Only a space stands between it and the word before.
    runs_on: bool,
    /// A word such as `Road` follows it.
    is_before_road: bool,
}

/// A name, or a text that may hold names, as the words that tell one name from another.
#[derive(Clone)]
pub(crate) struct Words {
    words: Vec<Word>,
    together: String,
}

impl Words {
    pub fn of(text: &str) -> Self {
        let mut words: Vec<Word> = Vec::new();
        let mut end = 0;
        for found in WORD.find_iter(text) {
            let gap = &text[end..found.start()];
            end = found.end();
            let folded = fold(found.as_str()).replace(' ', "");
            let word = in_full(&folded);
            if ROAD_WORDS.contains(&word) {
                words
                    .iter_mut()
                    .next_back()
                    .into_iter()
                    .for_each(|last| last.is_before_road |= !gap.contains([',', ';', '\n']));
            } else if !SMALL_WORDS.contains(&word) {
                let is_after_abbreviation = words.last().is_some_and(|last| last.text == "barangay");
                let is_after_name = words.last().is_some_and(|last| !last.is_before_road);
                words.push(Word {
                    text: word.to_owned(),
                    is_joined: is_after_name && ["-", "–", "—"].contains(&gap.trim_matches([' ', '.'])),
                    runs_on: gap == " " || (gap == ". " && is_after_abbreviation),
                    is_before_road: false,
                });
            }
        }
        Self { together: words.iter().map(|word| word.text.as_str()).collect(), words }
    }

    /// Keeps what a question such as "Is Halsema open?" asks about.
    pub fn asked_in(question: &str) -> Self {
        let mut asked = Self::of(question);
        asked.words.retain(|word| !QUESTION_WORDS.split_whitespace().any(|usual| usual == word.text));
        Self { together: asked.words.iter().map(|word| word.text.as_str()).collect(), ..asked }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn spelled_out(&self) -> String {
        self.words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Gives what is the same for two names that differ only in spaces, dashes and abbreviations.
    pub fn key(&self) -> &str {
        &self.together
    }

    /// Says whether it calls something a road or a highway.
    pub fn is_of_a_road(&self) -> bool {
        self.words.iter().any(|word| word.is_before_road)
    }

    /// Gives how many of the words from `start` on are the name. A road between two towns is named from either end.
    fn length_of(&self, name: &Self, start: usize) -> Option<usize> {
        let rest = &self.words[start..];
        let count = name.words.len();
        let is_pair = |(own, other): (&Word, &Word)| is_like(&own.text, &other.text);
        let is_reversed =
            || count == 2 && name.words[1].is_joined && rest.iter().zip(name.words.iter().rev()).all(is_pair);
        if count > 0 && rest.len() >= count && (rest.iter().zip(&name.words).all(is_pair) || is_reversed()) {
            return Some(count);
        }
        let mut left = name.together.as_str();
        for (length, word) in (1..).zip(rest) {
            left = left.strip_prefix(&word.text)?;
            if left.is_empty() {
                return Some(length);
            }
        }
        None
    }

    /// Says whether two names are of one road or place.
    pub fn is_same(&self, other: &Self) -> bool {
        !self.is_empty() && self.length_of(other, 0) == Some(self.words.len())
    }

    /// Says whether a route takes the road, and not only a barangay or a longer road that shares a word with it.
    pub fn takes_road(&self, road: &Self) -> bool {
        let is_qualifier = |word: &Word| QUALIFIERS.contains(&word.text.as_str());
        (0..self.words.len()).any(|start| {
            let Some(length) = self.length_of(road, start) else { return false };
            let first = &self.words[start];
            let last = &self.words[start + length - 1];
            let before = self.words[..start].last().filter(|word| first.runs_on && !word.is_before_road);
            let next = self.words.get(start + length);
            let goes_on = next.is_some_and(|next| match last.is_before_road {
                true => next.runs_on && next.text.len() < 4 && next.text.bytes().all(|byte| byte.is_ascii_digit()),
                false => next.is_joined || (next.runs_on && is_qualifier(next)),
            });
            let is_a_place = before.is_some_and(|word| ["barangay", "sitio"].contains(&word.text.as_str()));
            let is_a_road = last.is_before_road || !is_a_place;
            is_a_road && !goes_on && !first.is_joined && !before.is_some_and(is_qualifier)
        })
    }

    pub fn shares_a_word(&self, other: &Self) -> bool {
        self.words.iter().any(|own| other.words.iter().any(|word| is_like(&own.text, &word.text)))
    }

    /// Says whether it has each word that is searched for, or a word that begins with it.
    pub fn has_all(&self, wanted: &Self) -> bool {
        let is_found = |wanted: &Word| {
            let may_be_a_start = wanted.text.len() > 2 && !wanted.text.starts_with(char::is_numeric);
            self.words
                .iter()
                .any(|own| is_like(&own.text, &wanted.text) || (may_be_a_start && own.text.starts_with(&wanted.text)))
        };
        let is_spaced_otherwise = || (0..self.words.len()).any(|start| self.length_of(wanted, start).is_some());
        !wanted.is_empty() && (wanted.words.iter().all(is_found) || is_spaced_otherwise())
    }
}

/// Many names, among which one is found quickly.
#[derive(Default)]
pub(crate) struct KnownNames(std::collections::HashSet<String>);

impl FromIterator<Words> for KnownNames {
    fn from_iter<Names: IntoIterator<Item = Words>>(names: Names) -> Self {
        Self(names.into_iter().map(|name| name.together).filter(|name| !name.is_empty()).collect())
    }
}

impl KnownNames {
    /// Says whether it has the name. Spaces, dashes and abbreviations may differ, and no letter may.
    pub fn has(&self, name: &Words) -> bool {
        self.0.contains(&name.together)
    }
}

#[cfg(test)]
mod tests {
    use super::Words;

    #[test]
    fn one_road_is_known_under_its_usual_spellings() {
        for (one, other, is_same) in [
            ("Kennon Rd.", "KENNON ROAD", true),
            ("Kenon Road", "Kennon", true),
            ("Jct. Talubin-Barlig Rd", "Junction Talubin – Barlig National Road", true),
            ("Sta. Fe–Nueva Vizcaya Bdry Rd", "Santa Fe Nueva Viscaya Boundary Road", true),
            ("Mt. Province Bdry Road", "Mountain Prov. Boundary Nat'l Rd", true),
            ("Baguio–Bontoc Road", "Bontoc-Baguio Rd", true),
            ("La Paz Road", "Lapaz Road", true),
            ("Peñaranda Road", "Penaranda Hwy", true),
            ("Cabayan Road", "Kabayan Road", true),
            ("Alon Road", "Alon Diversion Road", false),
            ("Alon Road", "Alon–Bagwis Road", false),
            ("Davao Road", "Lanao Road", false),
            ("Circumferential Road 5", "Circumferential Road 6", false),
            ("Bato Road", "Bago Road", false),
            ("Road", "Highway", false),
        ] {
            assert_eq!(Words::of(one).is_same(&Words::of(other)), is_same, "{one}, {other}");
        }
    }

    #[test]
    fn a_route_takes_a_road_only_by_its_whole_name() {
        for (text, road, is_taken) in [
            ("Slide on Kennon Rd. near Camp 3", "Kennon Road", true),
            ("via Kennon", "Kennon Road", true),
            ("Use Marcos Hwy or Naguilian Rd", "Naguilian Road", true),
            ("Marcos Highway - Kennon Road", "Kennon Road", true),
            ("Baguio-Bontoc is closed", "Baguio–Bontoc Road", true),
            ("Alon–Bagwis Road", "Bagwis Road", false),
            ("Alon–Bagwis Road", "Alon Road", false),
            ("Ulan Diversion Road", "Ulan Road", false),
            ("Old Kennon Road", "Kennon Road", false),
            ("via Brgy. Ilaya", "Ilaya Road", false),
            ("Sinag Road 2", "Sinag Road", false),
        ] {
            let words = Words::of(text);
            let road = Words::of(road);
            assert_eq!(words.takes_road(&road), is_taken, "{text}");
        }
    }

    #[test]
    fn a_question_is_matched_by_what_it_asks_about() {
        for (question, text, is_found) in [
            ("Is Halsema open?", "Halsema Highway", true),
            ("bukas na po ba ang halsima", "Halsema Highway", true),
            ("hals", "Halsema Highway", true),
            ("sta maria", "Santa Maria, Bulacan", true),
            ("lapaz", "La Paz, Abra", true),
            ("Is it open?", "Halsema Highway", false),
            ("Kennon", "Halsema Highway", false),
        ] {
            assert_eq!(Words::of(text).has_all(&Words::asked_in(question)), is_found, "{question}");
        }
    }
}

//! How many text messages a warning takes (3GPP TS 23.038 and 23.040).

use std::collections::BTreeSet;

use serde::Serialize;
use ts_rs::TS;

const BASIC: &str = "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./:;<=>?¡ÄÖÑÜ§¿äöñüà";
/// Each takes the room of two.
const EXTENDED: &str = "^{}\\[~]|€";

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
pub(crate) struct SmsLength {
    characters: usize,
    parts: usize,
    /// Those that force the whole message into the encoding that holds fewer than half as many.
    costly: BTreeSet<char>,
}

pub(super) fn length(text: &str) -> SmsLength {
    let costly: BTreeSet<char> =
        text.chars().filter(|c| !c.is_ascii_alphanumeric() && !BASIC.contains(*c) && !EXTENDED.contains(*c)).collect();
    let sizes =
        || text.chars().map(|c| if costly.is_empty() { 1 + usize::from(EXTENDED.contains(c)) } else { c.len_utf16() });
    let (alone, joined) = if costly.is_empty() { (160, 153) } else { (70, 67) };
    // A character is never split between two parts.
    let (parts, _) = sizes().fold(
        (1, 0),
        |(parts, used), size| if used + size > joined { (parts + 1, size) } else { (parts, used + size) },
    );
    SmsLength {
        characters: text.chars().count(),
        parts: if sizes().sum::<usize>() <= alone { 1 } else { parts },
        costly,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn parts_follow_the_encoding() {
        for (first, rest, parts, costly) in [
            ("ñ", 159, 1, ""),
            ("ñ", 160, 2, ""),
            ("a", 305, 2, ""),
            ("a", 306, 3, ""),
            ("[", 159, 2, ""),
            ("–", 69, 1, "–"),
            ("’", 70, 2, "’"),
            ("á", 134, 3, "á"),
        ] {
            let length = super::length(&(first.to_owned() + &"a".repeat(rest)));
            assert_eq!((length.parts, length.costly.iter().collect::<String>()), (parts, costly.to_owned()));
        }
    }
}

//! Turns round a section that is drawn from its last metre to its first. The posts of its neighbours show that.

use std::collections::HashMap;

use super::Route;

/// One step between two posts counts for no more than this, in metres, since the numbers may truly jump.
const WORST_STEP: f64 = 3_000.0;
/// A section is turned only if that mends so many metres.
const CLEARLY_BETTER: f64 = 1_000.0;

/// Each section's posts: the number of each, and its metres into the section.
pub(super) type PostsBySection = HashMap<usize, Vec<(u32, f64)>>;

/// Adds up how far each step from one post to the next is from 1,000 m for each number.
fn disagreement(route: &Route, sections: &[usize], posts: &PostsBySection) -> f64 {
    let each = sections.iter().flat_map(|section| posts[section].iter().map(move |post| (*section, *post)));
    let mut placed: Vec<(f64, u32)> =
        each.filter_map(|(section, (km, metres))| Some((route.along_of(section, metres)?, km))).collect();
    placed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let step = |pair: &[(f64, u32)]| (pair[1].0 - pair[0].0 - 1_000.0 * f64::from(pair[1].1.abs_diff(pair[0].1))).abs();
    placed.windows(2).map(|pair| step(pair).min(WORST_STEP)).sum()
}

fn turn(route: &mut Route, section: usize) {
    let own = route.spans.iter().filter(|span| span.section == section);
    let length = own.map(|span| span.in_section[1]).fold(0.0, f64::max);
    for span in route.spans.iter_mut().filter(|span| span.section == section) {
        span.in_section = [length - span.in_section[1], length - span.in_section[0]];
        span.along.reverse();
    }
}

/// `is_whole` says whether all of a section lies on this route.
pub(super) fn mend(route: &mut Route, posts: &PostsBySection, is_whole: impl Fn(usize) -> bool) {
    let mut sections: Vec<usize> =
        route.sections.iter().map(|(_, section)| *section).filter(|section| posts.contains_key(section)).collect();
    sections.dedup();
    // Two neighbours that are both drawn backwards may agree with neither side until the other is turned.
    for count in [1, 2, 1] {
        for first in 0..(sections.len() + 1).saturating_sub(count) {
            let turned = &sections[first..first + count];
            let around = &sections[first.saturating_sub(1)..sections.len().min(first + count + 1)];
            if around.len() > 1 && turned.iter().all(|section| is_whole(*section)) {
                let before = disagreement(route, around, posts);
                turned.iter().for_each(|section| turn(route, *section));
                if disagreement(route, around, posts) > before - CLEARLY_BETTER {
                    turned.iter().for_each(|section| turn(route, *section));
                }
            }
        }
    }
}

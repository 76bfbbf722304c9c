//! A route is an unbroken length of one road, through any number of sections. Stations are measured along it.

use watchdesk_paper::Position;

use crate::base::station_limits;
use crate::common::places::lines::MeasuredLine;

/// A station may lie so far beyond the end of its line, since lines are not drawn exactly.
const BEYOND_THE_LINE: f64 = 50.0;
/// With no line, nothing is placed further than this from a post or a bridge that has coordinates.
const BEYOND_THE_POINTS: f64 = 2_000.0;

#[derive(Default)]
pub(crate) struct Route {
    pub road: usize,
    /// With no surveyed line, it runs straight through the posts and bridges that have coordinates.
    pub line: MeasuredLine,
    pub is_surveyed: bool,
    /// Each section, from where it begins. There is at least one.
    pub sections: Vec<(f64, usize)>,
    /// In order along it.
    pub posts: Vec<Post>,
    pub(super) spans: Vec<Span>,
}

#[derive(Default)]
pub(crate) struct Post {
    pub km: u32,
    pub along: f64,
    pub barangay: String,
    pub town: String,
}

/// How a section's own metres lie on the route: those at its two ends, and where each is along the route.
pub(super) struct Span {
    pub section: usize,
    pub in_section: [f64; 2],
    pub along: [f64; 2],
}

impl Route {
    pub fn position(&self, along: f64) -> Option<Position> {
        let known = self.line.measures.first()? - BEYOND_THE_POINTS..=self.line.length() + BEYOND_THE_POINTS;
        self.line.at(along).filter(|_| known.contains(&along))
    }

    pub fn section_at(&self, along: f64) -> usize {
        let later = self.sections.partition_point(|(start, _)| *start <= along);
        self.sections[later.saturating_sub(1)].1
    }

    /// Gives how far along the route it is, of a place that is so many metres into a section.
    pub fn along_of(&self, section: usize, metres: f64) -> Option<f64> {
        let outside = |span: &Span| (span.in_section[0] - metres).max(metres - span.in_section[1]).max(0.0);
        let own = self.spans.iter().filter(|span| span.section == section);
        let span =
            own.min_by(|a, b| outside(a).total_cmp(&outside(b))).filter(|span| outside(span) <= BEYOND_THE_LINE)?;
        let share = (metres - span.in_section[0]) / (span.in_section[1] - span.in_section[0]).max(f64::MIN_POSITIVE);
        Some(span.along[0] + (span.along[1] - span.along[0]) * share.clamp(0.0, 1.0))
    }

    /// Gives 1 if stations rise along the route at this post, and -1 if they fall. With one post, they are taken to
    /// rise the way that its section was drawn.
    fn direction_at(&self, place: usize) -> f64 {
        let post = &self.posts[place];
        let neighbours = [place.checked_sub(1), Some(place + 1)].into_iter().filter_map(|at| self.posts.get(at?));
        // The next post up is the surest guide, and a jump in the numbers the least sure.
        let nearest = neighbours
            .filter(|other| other.km != post.km)
            .min_by_key(|other| (other.km.abs_diff(post.km), other.km < post.km));
        let drawn = || {
            let span = self.spans.iter().find(|span| span.section == self.section_at(post.along));
            span.map_or(1.0, |span| (span.along[1] - span.along[0]).signum())
        };
        nearest.map_or_else(drawn, |other| if (other.km > post.km) == (other.along > post.along) { 1.0 } else { -1.0 })
    }

    /// Lists the places that are so many metres from a post, each with whether it is only approximate.
    pub fn places_of(&self, km: u32, metres: f64) -> Vec<(f64, bool)> {
        let from_post = |place: usize, metres: f64| self.posts[place].along + self.direction_at(place) * metres;
        let has_one_post = self.posts.len() == 1 && metres != 0.0;
        let listed = (0..self.posts.len()).filter(|place| self.posts[*place].km == km);
        let mut found: Vec<_> = listed.map(|place| (from_post(place, metres), has_one_post)).collect();
        if found.is_empty() {
            found.extend(self.between_posts(km, metres).map(|along| (along, true)));
        }
        if found.is_empty() && !self.posts.is_empty() {
            for (place, outward) in [(0, -1.0), (self.posts.len() - 1, 1.0)] {
                let beyond = (f64::from(km) - f64::from(self.posts[place].km)) * 1_000.0 + metres;
                let along = from_post(place, beyond);
                let is_outward = (along - self.posts[place].along) * outward >= 0.0;
                found.extend((is_outward && (self.is_surveyed || beyond.abs() <= 1_000.0)).then_some((along, true)));
            }
        }
        if self.is_surveyed {
            found.retain(|(along, _)| (-BEYOND_THE_LINE..=self.line.length() + BEYOND_THE_LINE).contains(along));
            found.iter_mut().for_each(|(along, _)| *along = along.clamp(0.0, self.line.length()));
        }
        found.iter().map(|(along, is_approximate)| (*along, *is_approximate || !self.is_surveyed)).collect()
    }

    /// Places a station whose own post is not listed, by sharing out the way between two that are.
    fn between_posts(&self, km: u32, metres: f64) -> impl Iterator<Item = f64> {
        self.posts.windows(2).filter_map(move |pair| {
            let posts_apart = f64::from(pair[1].km) - f64::from(pair[0].km);
            let share = (f64::from(km) - f64::from(pair[0].km)) / posts_apart;
            let apart = pair[1].along - pair[0].along;
            // Otherwise the numbers jump here.
            let is_one_series = (500.0..2_000.0).contains(&(apart / posts_apart.abs()));
            (is_one_series && 0.0 < share && share < 1.0)
                .then(|| pair[0].along + apart * share + metres * posts_apart.signum())
        })
    }

    /// Gives the station of a place, from the last post before it.
    pub fn station_at(&self, along: f64) -> Option<station_limits::Point> {
        let next = self.posts.partition_point(|post| post.along <= along);
        let around = [next.checked_sub(1), Some(next).filter(|next| *next < self.posts.len())].into_iter().flatten();
        let offsets = around.map(|place| (place, (along - self.posts[place].along) * self.direction_at(place)));
        let order = |(_, metres): &(usize, f64)| (*metres < -0.5, metres.abs() as u64);
        offsets.min_by_key(order).map(|(place, metres)| station_limits::Point::from_post(self.posts[place].km, metres))
    }

    pub fn nearest_post(&self, along: f64) -> Option<&Post> {
        self.posts.iter().min_by(|a, b| (a.along - along).abs().total_cmp(&(b.along - along).abs()))
    }
}

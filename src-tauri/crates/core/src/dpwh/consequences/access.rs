//! The open parts of the network, and the obstacles between them.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use crate::dpwh::network::Spot;
use crate::dpwh::network::graph::Graph;

/// A part is all that is joined without passing an obstacle. It is known by a number.
pub(super) struct Parts<'a> {
    graph: &'a Graph,
    of_node: Vec<usize>,
    /// From each part: the next part, and the obstacles on the way to it.
    links: HashMap<usize, Vec<(usize, Vec<usize>)>>,
}

impl<'a> Parts<'a> {
    pub fn new(graph: &'a Graph, stops: impl Fn(usize) -> bool) -> Self {
        let of_node = graph.parts(&stops);
        let mut links: HashMap<usize, Vec<_>> = HashMap::new();
        for (ends, edge) in graph.obstructed() {
            let [one, other] = ends.map(|node| of_node[node.index()]);
            let on_it: Vec<usize> = edge.obstacles.iter().copied().filter(|obstacle| stops(*obstacle)).collect();
            if one != other {
                links.entry(one).or_default().push((other, on_it.clone()));
                links.entry(other).or_default().push((one, on_it));
            }
        }
        Self { graph, of_node, links }
    }

    pub fn at(&self, spot: Spot) -> usize {
        self.of_node[self.graph.node(spot).index()]
    }

    /// Gives, for each part that any road leads to, the fewest obstacles on the way there, in the order that they are met.
    pub fn obstacles_from(&self, start: usize, cleared: &HashSet<usize>) -> HashMap<usize, Vec<usize>> {
        let mut found = HashMap::new();
        let mut next = BinaryHeap::from([Reverse((0, Vec::new(), start))]);
        while let Some(Reverse((_, met, part))) = next.pop() {
            if found.contains_key(&part) {
                continue;
            }
            for (other, on_the_way) in self.links.get(&part).into_iter().flatten() {
                let more = on_the_way.iter().filter(|obstacle| !cleared.contains(obstacle) && !met.contains(*obstacle));
                let all: Vec<usize> = met.iter().chain(more).copied().collect();
                next.push(Reverse((all.len(), all, *other)));
            }
            found.insert(part, met);
        }
        found
    }

    /// Gives the parts that can be reached once some obstacles are cleared.
    pub fn reached_from(&self, start: usize, is_cleared: impl Fn(usize) -> bool) -> HashSet<usize> {
        let mut reached = HashSet::from([start]);
        let mut next = vec![start];
        while let Some(part) = next.pop() {
            let open = self
                .links
                .get(&part)
                .into_iter()
                .flatten()
                .filter(|(_, on_the_way)| on_the_way.iter().all(|obstacle| is_cleared(*obstacle)));
            next.extend(open.map(|(other, _)| *other).filter(|other| reached.insert(*other)));
        }
        reached
    }
}

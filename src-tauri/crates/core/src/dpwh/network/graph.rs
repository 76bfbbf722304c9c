//! The roads as a graph, cut at their junctions and at whatever a question is about.

use std::collections::HashMap;

use petgraph::algo::{astar, dijkstra};
use petgraph::graph::{EdgeReference, NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use petgraph::visit::{EdgeFiltered, EdgeRef};

use super::{Network, Spot, Stretch};

/// An obstacle at one station takes so many metres on each side, so that it has an edge of its own.
const HALF_WIDTH: f64 = 0.5;

pub(crate) type Node = NodeIndex;

#[derive(Default)]
pub(crate) struct Edge {
    metres: f64,
    /// Nothing for the step from one route to another at a junction.
    pub stretch: Option<Stretch>,
    /// The places of those that lie on it, among the obstacles that the graph was made with.
    pub obstacles: Vec<usize>,
}

pub(crate) struct Graph {
    graph: UnGraph<(), Edge>,
    /// Of each route, in order along it.
    cuts: Vec<Vec<(f64, Node)>>,
}

/// A way around a stretch, from where it leaves the road to where it comes back.
pub(crate) struct WayAround {
    pub stretches: Vec<Stretch>,
    pub leaves: Spot,
    pub rejoins: Spot,
    pub metres: f64,
}

fn widened(stretch: Stretch) -> [Spot; 2] {
    [stretch.from - HALF_WIDTH, stretch.to + HALF_WIDTH].map(|along| Spot { route: stretch.route, along })
}

impl Graph {
    /// Makes a graph with a node at each of the spots. An obstacle may lie on several stretches.
    pub fn new(network: &Network, obstacles: &[Vec<Stretch>], spots: &[Spot]) -> Self {
        let mut wanted: Vec<Vec<f64>> = vec![Vec::new(); network.routes.len()];
        let ends = obstacles.iter().flatten().flat_map(|stretch| widened(*stretch));
        for spot in ends.chain(spots.iter().copied()).chain(network.junctions().iter().flatten().copied()) {
            wanted[spot.route].push(spot.along);
        }
        let mut lying: HashMap<usize, Vec<(usize, [Spot; 2])>> = HashMap::new();
        for (place, obstacle) in obstacles.iter().enumerate() {
            obstacle
                .iter()
                .for_each(|stretch| lying.entry(stretch.route).or_default().push((place, widened(*stretch))));
        }
        let mut graph = UnGraph::default();
        let mut cuts = Vec::new();
        for (route, mut along) in wanted.into_iter().enumerate() {
            along.sort_by(f64::total_cmp);
            along.dedup();
            let nodes: Vec<(f64, Node)> = along.into_iter().map(|along| (along, graph.add_node(()))).collect();
            for pair in nodes.windows(2) {
                let stretch = Stretch { route, from: pair[0].0, to: pair[1].0 };
                let on_it = lying.get(&route).into_iter().flatten();
                let on_it = on_it.filter(|(_, [start, end])| start.along <= stretch.from && stretch.to <= end.along);
                let obstacles = on_it.map(|(place, _)| *place).collect();
                graph.add_edge(
                    pair[0].1,
                    pair[1].1,
                    Edge { metres: stretch.to - stretch.from, stretch: Some(stretch), obstacles },
                );
            }
            cuts.push(nodes);
        }
        let mut made = Self { graph, cuts };
        for [one, other] in network.junctions() {
            made.graph.add_edge(made.node(*one), made.node(*other), Edge::default());
        }
        made
    }

    /// Gives the node of a spot that the graph was made with.
    pub fn node(&self, spot: Spot) -> Node {
        let cuts = &self.cuts[spot.route];
        cuts[cuts.partition_point(|(along, _)| *along < spot.along)].1
    }

    /// Gives the nodes on the two sides of an obstacle's stretch.
    pub fn sides(&self, stretch: Stretch) -> [Node; 2] {
        widened(stretch).map(|spot| self.node(spot))
    }

    /// Gives the metres to each node that can be reached without passing an obstacle that stops the vehicle.
    pub fn distances(&self, from: Node, stops: impl Fn(usize) -> bool) -> impl Fn(Node) -> Option<f64> + 'static {
        let open = EdgeFiltered::from_fn(&self.graph, |edge| is_open(edge, &stops));
        let mut found = vec![None; self.graph.node_count()];
        dijkstra(&open, from, None, |edge| edge.weight().metres)
            .into_iter()
            .for_each(|(node, metres)| found[node.index()] = Some(metres));
        move |node: Node| found[node.index()]
    }

    /// Gives each node the number of its part: all that is joined to it without passing such an obstacle.
    pub fn parts(&self, stops: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut parts = UnionFind::new(self.graph.node_count());
        for edge in self.graph.edge_references().filter(|edge| is_open(*edge, &stops)) {
            parts.union(edge.source().index(), edge.target().index());
        }
        parts.into_labeling()
    }

    /// Lists the edges that have obstacles, each with its two nodes.
    pub fn obstructed(&self) -> impl Iterator<Item = ([Node; 2], &Edge)> {
        let edges = self.graph.edge_references().filter(|edge| !edge.weight().obstacles.is_empty());
        edges.map(|edge| ([edge.source(), edge.target()], edge.weight()))
    }

    /// Finds the shortest open way from one side of a stretch to the other. It may leave the road before other obstacles
    /// and come back after them, since slides often lie behind one another.
    pub fn way_around(&mut self, closed: Stretch, stops: impl Fn(usize) -> bool) -> Option<WayAround> {
        let [before, after] = widened(closed);
        let start = self.graph.add_node(());
        let end = self.graph.add_node(());
        for (along, node) in &self.cuts[closed.route] {
            let (to, metres) =
                if *along <= before.along { (start, before.along - along) } else { (end, along - after.along) };
            if metres >= 0.0 {
                self.graph.add_edge(to, *node, Edge { metres, ..Edge::default() });
            }
        }
        let is_around = |edge: &Edge| {
            edge.stretch
                .is_none_or(|own| own.route != closed.route || own.to <= before.along || own.from >= after.along)
        };
        let open = EdgeFiltered::from_fn(&self.graph, |edge| is_open(edge, &stops) && is_around(edge.weight()));
        let found = astar(&open, start, |node| node == end, |edge| edge.weight().metres, |_| 0.0);
        let way = found.and_then(|(_, nodes)| self.way_through(&nodes[1..nodes.len() - 1], closed.route));
        self.graph.remove_node(end);
        self.graph.remove_node(start);
        way
    }

    /// Gives the part of a path that lies between its leaving a route and its last coming back.
    fn way_through(&self, nodes: &[Node], route: usize) -> Option<WayAround> {
        let along = |node: &Node| self.cuts[route].iter().find(|(_, own)| own == node).map(|(along, _)| *along);
        let first = nodes.iter().position(|node| along(node).is_none())?.checked_sub(1)?;
        let last = nodes.iter().rposition(|node| along(node).is_none())? + 1;
        let edges = nodes.get(first..=last)?.windows(2).filter_map(|pair| {
            self.graph
                .edges_connecting(pair[0], pair[1])
                .map(|edge| edge.weight())
                .min_by(|a, b| a.metres.total_cmp(&b.metres))
        });
        let stretches: Vec<Stretch> = edges.filter_map(|edge| edge.stretch).collect();
        Some(WayAround {
            metres: stretches.iter().map(|stretch| stretch.to - stretch.from).sum(),
            stretches,
            leaves: Spot { route, along: along(&nodes[first])? },
            rejoins: Spot { route, along: along(&nodes[last])? },
        })
    }
}

fn is_open(edge: EdgeReference<'_, Edge>, stops: &impl Fn(usize) -> bool) -> bool {
    !edge.weight().obstacles.iter().any(|obstacle| stops(*obstacle))
}

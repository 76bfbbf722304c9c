"""Write an invented road network and its answers, worked out apart from Watchdesk's own code.

    pip install pyproj==3.7.2 shapely==2.2.0 networkx==3.6.1 pyshp==3.2.0 pmtiles==3.8.1 \\
        mapbox-vector-tile==2.2.0 Pillow==13.0.0
    python -B tests/roads/make.py

Every run gives the same bytes. A chainage is geodesic metres along a whole road, toward its higher posts.
"""
import bisect
import cmath
import itertools
import math
import random

import networkx
from pyproj import Geod, Proj
from shapely import LineString, MultiPoint, Point, get_parts

import formats

GEOD = Geod(ellps="WGS84")
FLAT = Proj(proj="tmerc", lat_0=16.5, lon_0=123.5, ellps="WGS84")
WEIGHTS = {"light": 4.5, "heavy": 15}
RANDOM = random.Random(23)

# Name, first post, sections, and waypoints in km east and north of the centre. An end that names an earlier road is
# moved to that road's nearest vertex, or to the middle of the segment after it.
LAYOUT = [
    ("Haraya Highway", 240, 3, [(-20, 0), (-12, 1), (-4, 0), (6, -1), (13, 0), (21, 0)]),
    ("Guniguni Loop Road", 250, 2, [(-12, 1, 0, "vertex"), (-9, 8), (0, 9), (5, 5), (6, -1, 0, "middle")]),
    ("Kathang Cross Road", 12, 2, [(-3, 9, 1, "vertex"), (-2, 3), (-2, -8), (-5, -14)]),
    ("Likha South Road", 98, 2, [(-2, -7, 2, "vertex"), (7, -8), (12, -5), (12, 0, 0, "vertex")]),
    ("Panaginip Spur Road", 0, 1, [(-9, 8, 1, "middle"), (-15, 14)]),
    ("Alamat Port Road", 1003, 2, [(13, -15), (7, -8, 3, "vertex")]),
    ("Pangarap Bypass Road", 410, 2, [(5, 5, 1, "vertex"), (14, 6), (16, 0, 0, "vertex")]),
]
REVERSED, TWO_PARTS = "S00002LZ", "S00008LZ"
# Each stands on a road, at a fraction of its length.
BRIDGES = [("Bula", 0, .10, 0), ("Usok", 0, .52, 10), ("Anino", 1, .42, 20), ("Sinag", 2, .18, 0),
           ("Ambon", 3, .25, 20), ("Kislap", 4, .40, 15), ("Hamog", 6, .55, 3), ("Agos", 2, .88, 10)]
PLACES = [("Halimbawa District Office", "This office", 0, .31), ("Kunwari", "Town", 0, .03),
          ("Tularan", "Town", 0, .59), ("Huwaran", "Town", 0, .97), ("Sanayan", "Town", 1, .64),
          ("Subukan", "Town", 2, .97), ("Wangis", "Town", 3, .70), ("Uliran", "Town", 4, .92),
          ("Gawagawa", "Town", 6, .30), ("Ensayo Hospital", "Hospital", 1, .13), ("Port of Dula", "Port", 5, .04),
          ("Padron Evacuation Center", "Evacuation center", 2, .56)]


def metres(a, b):
    return GEOD.inv(*a, *b)[2]


def rounded(point):
    return round(point[0], 7), round(point[1], 7)


class Road:
    def __init__(self, name, points):
        self.name, self.points = name, points
        self.chain = [0, *itertools.accumulate(metres(a, b) for a, b in itertools.pairwise(points))]
        self.length = self.chain[-1]
        self.flat = LineString([FLAT(*p) for p in points])
        self.sections, self.posts, self.junctions, self.bridges = [], {}, {}, []

    def at(self, chainage, aside=0):
        i = min(bisect.bisect_right(self.chain, chainage), len(self.points) - 1) - 1
        bearing = GEOD.inv(*self.points[i], *self.points[i + 1])[0]
        lon, lat, _ = GEOD.fwd(*self.points[i], bearing, chainage - self.chain[i])
        return GEOD.fwd(lon, lat, bearing + 90, aside)[:2]

    def nearest(self, flat_point):
        segments = [LineString(pair) for pair in itertools.pairwise(self.flat.coords)]
        i = min(range(len(segments)), key=lambda i: segments[i].distance(flat_point))
        return self.chain[i] + segments[i].project(flat_point, normalized=True) * (self.chain[i + 1] - self.chain[i])

    def location(self, chainage):
        """The section, and the metres from its line's first vertex."""
        name, a, b = next(s for s in self.sections if chainage <= self.chain[s[2]])
        return name, round(self.chain[b] - chainage if name == REVERSED else chainage - self.chain[a], 1)

    def station(self, chainage):
        post = max((p for p, c in self.posts.items() if c <= chainage), default=min(self.posts))
        return post, round(chainage - self.posts[post])


def spell(post, offset):
    return f"K{post:04}+{offset:03}" if offset >= 0 else f"K{post:04}+({offset})"


def winding(a, b):
    """The vertices after a, up to b, in the plane of complex numbers."""
    waves = [(RANDOM.uniform(low, 2 * low), RANDOM.uniform(0, math.tau)) for low in (1500, 3500)]
    walk, along = [0], 0
    while abs(walk[-1]) < abs(b - a):
        step = RANDOM.uniform(170, 280)
        along += step
        walk.append(walk[-1] + cmath.rect(step, sum(.5 * math.sin(math.tau * along / w + p) for w, p in waves)))
    return [a + z * (b - a) / walk[-1] for z in walk[1:]]


def meetings(a, b):
    """Where two roads cross, or one ends on the other."""
    ends = [p for x, y in ((a, b), (b, a)) for p in x.flat.boundary.geoms if p.distance(y.flat) < 1]
    crossings = [p for p in get_parts(a.flat.intersection(b.flat)) if not p.is_empty]
    return ends + [p for p in crossings if all(p.distance(end) > 1 for end in ends)]


def well_apart(new, old):
    met = meetings(new, old)
    vertices = MultiPoint([*new.flat.coords, *old.flat.coords])
    is_end = [p.distance(new.flat.boundary) < 1 for p in met]
    return (new.flat.difference(MultiPoint(met).buffer(350)).distance(old.flat) > 200
            and all(a.distance(b) > 2000 for a, b in itertools.combinations(met, 2))
            and all(end or p.distance(vertices) > 40 for p, end in zip(met, is_end)))


def make_roads():
    roads, ids = [], (f"S{n:05}LZ" for n in itertools.count(1))

    def waypoint(east, north, on=None, where=None):
        if on is None:
            return complex(east, north) * 1000
        line = [complex(*p) for p in roads[on].flat.coords]
        i = min(range(len(line)), key=lambda i: abs(line[i] - complex(east, north) * 1000))
        return line[i] if where == "vertex" else (line[i] + line[i + 1]) / 2

    for name, first_post, count, plan in LAYOUT:
        way, road = [waypoint(*p) for p in plan], None
        while road is None or not all(well_apart(road, old) for old in roads):
            line = way[:1] + [z for a, b in itertools.pairwise(way) for z in winding(a, b)]
            road = Road(name, [rounded(FLAT(z.real, z.imag, inverse=True)) for z in line])
        assert road.flat.is_simple and all(150 <= b - a <= 300 for a, b in itertools.pairwise(road.chain))
        cuts = [round((len(line) - 1) * n / count) for n in range(count + 1)]
        road.sections = [(next(ids), a, b) for a, b in itertools.pairwise(cuts)]
        chainage = RANDOM.randint(200, 600) if roads else 0
        while chainage < road.length:
            road.posts[first_post + len(road.posts)] = chainage
            chainage += RANDOM.randint(800, 1300)
        roads.append(road)
    for a, b in itertools.combinations(roads, 2):
        for point in meetings(a, b):
            for road in a, b:
                road.junctions[road.nearest(point)] = point.coords[0]
    return roads


def open_network(roads, places, closures, vehicle):
    """The roads cut at junctions and places, without the pieces that hold something that stops the vehicle."""
    graph = networkx.MultiGraph()
    for road in roads:
        stops = [c for c, limit in road.bridges if 0 < limit < WEIGHTS[vehicle]]
        stops += [start for on, start, _, access in closures if on is road and access != vehicle]
        nodes = sorted([*road.junctions.items(), *((c, name) for name, (on, c) in places.items() if on is road)])
        graph.add_nodes_from(node for _, node in nodes)
        for (a, here), (b, there) in itertools.pairwise(nodes):
            if not any(a < stop < b for stop in stops):
                graph.add_edge(here, there, weight=b - a)
    return graph


def detour(graph, road, start, end):
    ways = []
    for (a, left), (b, right) in itertools.product(road.junctions.items(), repeat=2):
        if a < start and end < b and networkx.has_path(graph, left, right):
            path = networkx.shortest_path_length(graph, left, right, weight="weight")
            ways.append((start - a + path + b - end, path, path - (b - a)))
    if not ways:
        return None
    best = min(ways)[0]
    assert not any(.01 < way[0] - best < 50 for way in ways), "a near tie would make the answer fragile"
    # Of tied ways, the one with the shortest path does not begin or end by running along the road.
    return round(min(way[1:] for way in ways if way[0] - best <= .01)[1], 1)


def make_case(roads, places, count):
    taken = [FLAT(*road.at(c)) for road in roads for c in [*road.junctions, *(c for c, _ in road.bridges)]]
    taken = [Point(p) for p in taken + [FLAT(*road.at(c)) for road, c in places.values()]]
    closures, rows = [], []
    while len(closures) < count:
        road = RANDOM.choices(roads, [r.length for r in roads])[0]
        start = RANDOM.randint(100, int(road.length) - 500)
        end = start + RANDOM.choice([0, RANDOM.randint(20, 400)])
        stretch = MultiPoint([FLAT(*road.at(start + (end - start) * n / 20)) for n in range(21)])
        if all(stretch.distance(other) > 520 for other in taken):
            taken.append(stretch)
            access = RANDOM.choice([None, None, None, "light", "heavy"])
            closures.append((road, start, end, access))
            rows.append({"road": road.name,
                         "stations": " - ".join(spell(*road.station(c)) for c in sorted({start, end})),
                         "condition": "limited_access" if access else "not_passable", "access": access, "detour": {}})
    cut_off = {}
    for vehicle in WEIGHTS:
        graph = open_network(roads, places, closures, vehicle)
        cut_off[vehicle] = sorted(set(places) - networkx.node_connected_component(graph, PLACES[0][0]))
        for row, (road, start, end, access) in zip(rows, closures):
            row["detour"][vehicle] = None if access == vehicle else detour(graph, road, start, end)
    return {"closures": rows, "cut_off": cut_off}


def make_stations(roads):
    """Thirty plain stations, ten negative, ten past the next post, and ten in another section than their post."""
    stations = []
    for road in roads:
        for _, first, _ in road.sections[1:]:
            joint = road.chain[first]
            post, offset = road.station(joint + 120)
            if road.posts[post] > joint:
                post, offset = post - 1, offset + road.posts[post] - road.posts[post - 1]
            stations.append((road, post, offset))
    for road, section in (roads[0], 1), (roads[0], 2), (roads[3], 1):
        joint = road.chain[road.sections[section][1]]
        post = road.station(joint)[0] + 1
        stations.append((road, post, round(joint - 90 - road.posts[post])))
    for low, high in [(0, 790)] * 30 + [(-700, -20)] * 10 + [(1320, 2400)] * 10:
        road = roads[len(stations) % len(roads)]
        post = RANDOM.choice(list(road.posts)[1:-3])
        stations.append((road, post, RANDOM.randrange(low, high, 10)))
    rows = []
    for road, post, offset in stations:
        lon, lat = rounded(road.at(road.posts[post] + offset))
        rows.append({"road": road.name, "station": spell(post, offset), "lat": lat, "lon": lon})
    return rows


def section_features(roads):
    for road in roads:
        for name, a, b in road.sections:
            line = road.points[a:b + 1][::-1 if name == REVERSED else 1]
            columns = {"ROAD_NAME": road.name, "SECTION_ID": name,
                       "SEC_LENGTH": round(road.chain[b] - road.chain[a], 1),
                       "ROAD_SEC_CLASS": "Primary" if road is roads[0] else "Secondary", "PROVINCE": "Halimbawa",
                       "DEO": "Halimbawa 1st District Engineering Office"}
            if name == TWO_PARTS:
                yield formats.feature(columns, "MultiLineString", [line[:21], line[20:]])
            else:
                yield formats.feature(columns, "LineString", line)


def main():
    roads = make_roads()
    sections = list(section_features(roads))
    formats.write_geojson("sections.geojson", sections)
    formats.write_exports(sections[:3])
    formats.write_tiles()

    rows, points = [], []
    for road in roads:
        for post, chainage in road.posts.items():
            spelled = ("{}", "K{:04}", "KM {}")[len(rows) % 3].format(post)
            section, location = road.location(chainage)
            rows.append((road.name, section, spelled, location))
            columns = {"ROAD_NAME": road.name, "KM_POST": spelled}
            points.append(formats.feature(columns, "Point", rounded(road.at(chainage))))
    formats.write_csv("posts.csv", "ROAD_NAME SECTION_ID KM_POST LOCATION", rows)
    formats.write_geojson("posts.geojson", points)

    rows = []
    for n, (name, on, fraction, limit) in enumerate(BRIDGES, 1):
        road, chainage = roads[on], round(roads[on].length * fraction)
        assert all(abs(chainage - c) > 500 for c in road.junctions), name
        road.bridges.append((chainage, limit))
        rows.append((f"B{n:05}LZ", f"{name} Bridge", road.name, *road.location(chainage), limit))
    formats.write_csv("bridges.csv", "BRIDGE_ID BR_NAME ROAD_NAME SEC_ID LOCATION LOAD_LIMIT", rows)

    rows, places = [], {}
    fixed = [road.at(c) for road in roads for c in [*road.junctions, *(c for c, _ in road.bridges)]]
    for name, kind, on, fraction in PLACES:
        lon, lat = (round(v, 5) for v in roads[on].at(roads[on].length * fraction, RANDOM.uniform(-80, 80)))
        point = Point(FLAT(lon, lat))
        assert [road for road in roads if road.flat.distance(point) < 100] == [roads[on]], name
        assert all(metres((lon, lat), other) > 500 for other in fixed), name
        places[name] = roads[on], roads[on].nearest(point)
        rows.append((name, kind, f"{lat:.5f}, {lon:.5f}"))
    formats.write_csv("places.csv", "Name Type Coordinates", rows)

    cases = [make_case(roads, places, 1 + n % 5) for n in range(25)]
    formats.write_lists("answers.json", {}, {"stations": make_stations(roads), "cases": cases})


if __name__ == "__main__":
    main()

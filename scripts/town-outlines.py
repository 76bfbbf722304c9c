"""Draw Philippine provinces and town borders from a coast and the centres of barangays, and print their error.

scripts/places runs this in the folder where it has unpacked and mended the sources.
The argument is the folder to write in.
"""
import json
import sys
import tomllib
from collections import defaultdict
from pathlib import Path

import numpy
import shapely
from roaring_landmask import LandmaskProvider, Shapes
from shapely.geometry import mapping, shape

# Lengths are in degrees, of about 110 km.
GRID = 0.0001
COAST_TOLERANCE = 0.0009
BORDER_TOLERANCE = 0.002
SMALLEST_ISLET_KM2 = 0.1
# A lake inside one province would be a hole, so only these are cut out: Laguna de Bay and Lake Mainit.
LAKES = shapely.MultiPoint([(121.15, 14.35), (125.52, 9.45)])
# Islands off Sabah that the coarse coast counts as Philippine.
SABAH = shapely.box(118, 4, 119, 5) | shapely.box(117, 6, 117.7, 7.2)

out = Path(sys.argv[1])


def read(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def km2(area):
    return area.area * 110.6 * 111.3 * numpy.cos(numpy.radians(area.centroid.y))


def grouped(keys, values):
    groups = defaultdict(list)
    for key, value in zip(keys, values):
        groups[key].append(value)
    return groups


def town_of(barangay):
    """The districts of Manila count as one town."""
    code = barangay["city_code"]
    return code[:5] + "00000" if cities[code]["geographic_level"] == "SubMun" else code


def province_of(town):
    name = province_names[cities[town]["province_code"]]
    if name.startswith(("City of", "Special")):
        return around[cities[town]["name"].removeprefix("City of ").strip().lower()]
    return "Metro Manila" if "NCR" in name else name


def trusted_centres():
    """Leave out centres that the source only guessed, and those far from their town and amid another."""
    known = [one for one in barangays if one["coordinate_source"] != "fallback_unverified"]
    points = shapely.points([(one["coordinate"]["longitude"], one["coordinate"]["latitude"]) for one in known])
    towns = numpy.array([town_of(one) for one in known])
    nearest = shapely.STRtree(points).query_nearest(points, exclusive=True, all_matches=False, return_distance=True)[1]
    kept = {}
    for town, members in grouped(towns, range(len(known))).items():
        for i in members:
            own = min(shapely.distance(points[i], points[[j for j in members if j != i]]), default=0)
            if own < max(0.1, 5 * nearest[i]):
                kept.setdefault(points[i], town)
    print(f"{len(kept)} of {len(barangays)} centres used")
    return numpy.array(list(kept)), numpy.array(list(kept.values()))


def islands():
    """The fine coast names no countries, so a coarse one and the centres pick the Philippine islands from it."""
    with open("countries/map.geo.json", encoding="utf-8") as lines:
        country = next(shape(json.loads(line.rstrip(",\n"))["geometry"]) for line in lines if '"PHL"' in line)
    world = shapely.get_parts(shapely.from_wkb(Shapes.wkb(LandmaskProvider.Osm)))
    near = world[shapely.within(shapely.envelope(world), shapely.box(114, 4, 127, 22))]
    marks = [*shapely.get_parts(country - SABAH), *shapely.buffer(centres, 0.02, quad_segs=2)]
    ours = near[numpy.unique(shapely.STRtree(marks).query(near, "intersects")[0])]
    land = shapely.MultiPolygon([shapely.Polygon(one.exterior) for one in shapely.get_parts(shapely.union_all(ours))])

    lakes = shapely.get_parts(shape(read("lakes/map.geo.json")["geometries"][0]))
    lakes = shapely.union_all(shapely.make_valid(lakes[shapely.intersects(lakes, LAKES)]))
    # The lakes are coarse: keep the barangays on their shores dry, and round the corners.
    lakes -= shapely.union_all(shapely.buffer(centres[shapely.dwithin(centres, lakes, 0.005)], 0.005))
    lakes = shapely.get_parts(lakes.buffer(-0.008).buffer(0.012).buffer(-0.004))
    land -= shapely.union_all(lakes[shapely.intersects(lakes, LAKES)])

    land = shapely.MultiPolygon([one for one in land.geoms if km2(one) >= SMALLEST_ISLET_KM2])
    return shapely.get_parts(shapely.set_precision(land.simplify(COAST_TOLERANCE), GRID))


def divide(island, points, towns):
    """Give each spot of an island to the town of the nearest of the points."""
    if len(set(towns)) == 1:
        return [(towns[0], island)]
    cells = shapely.voronoi_polygons(shapely.multipoints(points), extend_to=island.buffer(1, quad_segs=1), ordered=True)
    borders = [shapely.union_all(group).boundary for group in grouped(towns, cells.geoms).values()]
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([island.boundary, *borders], grid_size=GRID)]))
    shapely.prepare(island)
    faces = faces[shapely.contains(island, shapely.point_on_surface(faces))]
    owners = towns[shapely.STRtree(points).nearest(shapely.point_on_surface(faces))]
    return zip(owners, faces)


def town_areas():
    """Only the centres on an island divide it, so that no town reaches over a strait."""
    land = islands()
    on_island = grouped(shapely.STRtree(land).nearest(centres), range(len(centres)))
    everywhere = shapely.STRtree(centres)
    pieces = []
    for i, island in enumerate(land):
        here = on_island.get(i) or [everywhere.nearest(island)]
        pieces += divide(island, centres[here], centre_towns[here])
    groups = grouped(*zip(*pieces))
    areas = [shapely.union_all(group) for group in groups.values()]
    return dict(zip(groups, shapely.coverage_simplify(areas, BORDER_TOLERANCE, simplify_boundary=False)))


def write(name, features):
    rounded = [(title, mapping(shapely.transform(one, lambda xy: xy.round(4)))) for title, one in features]
    features = [{"type": "Feature", "properties": {"name": title}, "geometry": one} for title, one in rounded]
    text = json.dumps({"type": "FeatureCollection", "features": features}, separators=(",", ":"))
    (out / name).write_bytes(f"{text}\n".encode())


def print_error(what, key):
    """Compare with the sums of the barangays' areas, which play no part in the drawing."""
    once = {(town_of(one), *one["coordinate"].values()): one.get("area_km2") for one in barangays}
    listed = grouped((key(town) for town, *_ in once), once.values())
    drawn = grouped(map(key, areas), map(km2, areas.values()))
    errors = [abs(sum(drawn[name]) / sum(parts) - 1) for name, parts in listed.items() if all(parts)]
    median, high = numpy.percentile(errors, [50, 90])
    print(f"Area error of {len(errors)} of {len(listed)} {what}: median {median:.1%}, 90th percentile {high:.1%}")


barangays = read("psgc/data/core/barangays.json")
cities = {one["psgc_code"]: one for one in read("psgc/data/core/cities.json")}
province_names = {one["psgc_code"]: one["name"] for one in read("psgc/data/core/provinces.json")}
independent = tomllib.loads((out / "areas.toml").read_text(encoding="utf-8"))["cities"]
around = {city.lower(): province for province, names in independent.items() for city in names}
centres, centre_towns = trusted_centres()
areas = town_areas()

provinces, borders = [], []
for name, towns in sorted(grouped(map(province_of, areas), areas.values()).items()):
    whole = shapely.union_all(towns)
    provinces.append((name, shapely.MultiPolygon([shapely.Polygon(one.exterior) for one in shapely.get_parts(whole)])))
    borders += list(shapely.get_parts(shapely.line_merge(shapely.union_all(shapely.boundary(towns)) - whole.boundary)))
write("philippines.geojson", provinces)
write("philippines-towns.geojson", [("Town borders", shapely.MultiLineString(borders))])
print_error("towns", str)
print_error("provinces", province_of)

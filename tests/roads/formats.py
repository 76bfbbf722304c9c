"""The file formats that make.py writes: tables, GeoJSON, KML, shapefiles and tiles."""
import csv
import gzip
import io
import json
import math
import sqlite3
import zipfile
from pathlib import Path
from unittest import mock

import mapbox_vector_tile
import numpy
import shapefile
import shapely
from PIL import Image
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import Writer
from pyproj import CRS, Transformer
from pyproj.crs import CoordinateOperation

HERE = Path(__file__).parent
WEST, SOUTH, EAST, NORTH = 123.4, 16.4, 123.6, 16.6
EXTENT = 4096
LAYERS = [
    ("water", "lake", shapely.box(123.45, 16.45, 123.50, 16.50) - shapely.box(123.47, 16.47, 123.48, 16.48)),
    ("landcover", "wood", shapely.box(123.52, 16.42, 123.56, 16.44)),
    ("transportation", "primary", shapely.LineString([(WEST, 16.55), (EAST, 16.55)])),
]


def feature(columns, kind, coordinates):
    return {"type": "Feature", "properties": columns, "geometry": {"type": kind, "coordinates": coordinates}}


def write_lists(name, members, lists):
    """A JSON object in which each item of a list has a line."""
    parts = [f'"{key}": {json.dumps(value)}' for key, value in members.items()]
    parts += [f'"{key}": [\n' + ",\n".join(map(json.dumps, items)) + "\n]" for key, items in lists.items()]
    (HERE / name).write_text("{" + ",\n".join(parts) + "}\n")


def write_geojson(name, features, **members):
    write_lists(name, {"type": "FeatureCollection", **members}, {"features": features})


def write_csv(name, header, rows):
    with open(HERE / name, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def projected(section, code, shift=None):
    """The datum shift is named, since at sea PROJ would choose none."""
    lons, lats = zip(*section["geometry"]["coordinates"])
    if shift:
        to_wgs84 = Transformer.from_pipeline(CoordinateOperation.from_epsg(shift).to_proj4())
        lats, lons = to_wgs84.transform(lats, lons, direction="INVERSE")
    xs, ys = Transformer.from_crs(CRS(code).geodetic_crs, code, always_xy=True).transform(lons, lats)
    return [(round(x, 3), round(y, 3)) for x, y in zip(xs, ys)]


def write_shapefile(name, sections, code, shift=None):
    files = {ending: io.BytesIO() for ending in ("shp", "shx", "dbf")}
    with shapefile.Writer(shapeType=shapefile.POLYLINE, **files) as writer:
        for column in sections[0]["properties"]:
            writer.field(column[:10], *(("N", 12, 1) if column == "SEC_LENGTH" else ("C", 50)))
        for section in sections:
            writer.line([projected(section, code, shift)])
            writer.record(*section["properties"].values())
    contents = {ending: bytearray(file.getvalue()) for ending, file in files.items()}
    contents["dbf"][1:4] = 120, 1, 1  # Its date.
    contents["prj"] = CRS(code).to_wkt("WKT1_ESRI").encode()
    with zipfile.ZipFile(HERE / f"{name}.zip", "w") as archive:
        for ending, content in contents.items():
            archive.writestr(zipfile.ZipInfo(f"{name}.{ending}"), bytes(content), zipfile.ZIP_DEFLATED)


def write_kml(sections):
    lines = ['<?xml version="1.0" encoding="utf-8"?>', '<kml xmlns="http://www.opengis.net/kml/2.2">', "<Document>",
             '<Schema name="sections" id="sections">']
    for column in sections[0]["properties"]:
        lines.append(f'<SimpleField name="{column}" type="{"float" if column == "SEC_LENGTH" else "string"}"/>')
    lines += ["</Schema>", "<Folder><name>sections</name>"]
    for section in sections:
        points = " ".join(f"{lon},{lat}" for lon, lat in section["geometry"]["coordinates"])
        lines += ["<Placemark>", '<ExtendedData><SchemaData schemaUrl="#sections">',
                  *(f'<SimpleData name="{key}">{value}</SimpleData>' for key, value in section["properties"].items()),
                  "</SchemaData></ExtendedData>", f"<LineString><coordinates>{points}</coordinates></LineString>",
                  "</Placemark>"]
    (HERE / "sections.kml").write_text("\n".join([*lines, "</Folder>", "</Document>", "</kml>", ""]))


def write_exports(sections):
    write_shapefile("utm51", sections, 32651)
    write_shapefile("prs92", sections, 3124, 15708)
    write_shapefile("luzon1911", sections, 25394, 1161)
    write_geojson("utm51.geojson", [feature(s["properties"], "LineString", projected(s, 32651)) for s in sections],
                  crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32651"}})
    write_kml(sections)


def in_tiles(zoom, lon, lat):
    return (lon + 180) / 360 * 2**zoom, (1 - math.asinh(math.tan(math.radians(lat))) / math.pi) / 2 * 2**zoom


def raster_tile(zoom, x, y):
    image, png = Image.new("RGB", (256, 256), (0, 0, 255)), io.BytesIO()
    red = round((in_tiles(zoom, 123.5, 0)[0] - x) * 256)
    image.paste((255, 0, 0), (0, 0, max(0, min(256, red)), 256))
    image.save(png, "PNG")
    return png.getvalue()


def vector_tile(zoom, x, y):
    layers = []
    for name, kind, shape in LAYERS:
        shape = shapely.transform(shape, lambda points: numpy.array([in_tiles(zoom, *p) for p in points]))
        shape = shapely.transform(shape, lambda points: (points - (x, y)) * EXTENT)
        shape = shapely.clip_by_rect(shape, -64, -64, EXTENT + 64, EXTENT + 64)
        if not shape.is_empty:
            layers.append({"name": name, "features": [{"geometry": shape, "properties": {"class": kind}}]})
    return gzip.compress(mapbox_vector_tile.encode(layers, default_options={"y_coord_down": True}), mtime=0)


def write_pmtiles(name, tiles, kind, compression, metadata):
    corners = {"min_lon_e7": WEST, "min_lat_e7": SOUTH, "max_lon_e7": EAST, "max_lat_e7": NORTH,
               "center_lon_e7": 123.5, "center_lat_e7": 16.5}
    header = {"tile_type": kind, "tile_compression": compression, "center_zoom": 9,
              **{key: round(degrees * 1e7) for key, degrees in corners.items()}}
    # The writer's gzip headers hold the time.
    with open(HERE / name, "wb") as file, mock.patch("time.time", return_value=0):
        writer = Writer(file)
        for tile in sorted(tiles, key=lambda tile: zxy_to_tileid(*tile)):
            writer.write_tile(zxy_to_tileid(*tile), tiles[tile])
        writer.finalize(header, metadata)


def write_tiles():
    tiles = []
    for zoom in 8, 9, 10:
        left, top, right, bottom = map(int, in_tiles(zoom, WEST, NORTH) + in_tiles(zoom, EAST, SOUTH))
        tiles += [(zoom, x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)]
    write_pmtiles("raster.pmtiles", {tile: raster_tile(*tile) for tile in tiles}, TileType.PNG, Compression.NONE,
                  {"name": "Red and blue"})
    vectors = {tile: vector_tile(*tile) for tile in tiles}
    layers = {"vector_layers": [{"id": name, "fields": {"class": "String"}} for name, _, _ in LAYERS]}
    write_pmtiles("vector.pmtiles", vectors, TileType.MVT, Compression.GZIP, {"name": "Invented shapes", **layers})

    (HERE / "vector.mbtiles").unlink(missing_ok=True)
    database = sqlite3.connect(HERE / "vector.mbtiles")
    database.executescript("""
        PRAGMA page_size = 1024;
        CREATE TABLE metadata (name TEXT, value TEXT);
        CREATE TABLE tiles (zoom_level INTEGER, tile_column INTEGER, tile_row INTEGER, tile_data BLOB);
        CREATE UNIQUE INDEX tile_index ON tiles (zoom_level, tile_column, tile_row);
    """)
    metadata = {"name": "Invented shapes", "format": "pbf", "minzoom": "8", "maxzoom": "10", "center": "123.5,16.5,9",
                "bounds": f"{WEST},{SOUTH},{EAST},{NORTH}", "json": json.dumps(layers)}
    database.executemany("INSERT INTO metadata VALUES (?, ?)", metadata.items())
    database.executemany("INSERT INTO tiles VALUES (?, ?, ?, ?)",
                         [(z, x, 2**z - 1 - y, data) for (z, x, y), data in vectors.items()])
    database.commit()
    database.close()

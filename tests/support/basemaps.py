"""Small tile files and a tile service, made for the tests."""

import gzip
import json
import math
import sqlite3
import threading
from contextlib import closing, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO

import mapbox_vector_tile
import shapely
from PIL import Image
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import Writer

from mapping.basemaps import adding
from tests.support.places import point

ZOOM = 13
# For each schema: its layer of streets, their properties, and the other layers that it is known by.
SCHEMAS = {
    "Protomaps": ("roads", {"kind": "major_road"}, ["earth"]),
    "Protomaps, before version 4": ("roads", {"pmap:kind": "highway"}, ["earth", "physical_line"]),
    "OpenMapTiles": ("transportation", {"class": "primary"}, ["transportation_name"]),
    "Shortbread": ("streets", {"kind": "primary"}, ["street_labels"]),
    "unknown": ("centrelines", {}, []),
}


def tile_at(longitude, latitude, z=ZOOM):
    """Its x and y, with the fractions that say where in the tile."""
    y = (1 - math.asinh(math.tan(math.radians(latitude))) / math.pi) / 2
    return (longitude + 180) / 360 * 2**z, y * 2**z


HOME = (ZOOM, *map(int, tile_at(*point()["coordinates"])))
ROUND_HOME = [(ZOOM, HOME[1] + x, HOME[2] + y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


def picture(colour="orange", size=256, kind="PNG"):
    file = BytesIO()
    Image.new("RGB", (size, size), colour).save(file, kind)
    return file.getvalue()


def street_tile(schema="Protomaps", name="Cinder Road"):
    """One street, which runs east and west through the tests' incident if the tile is HOME."""
    layer, properties, others = SCHEMAS[schema]
    y = round(tile_at(*point()["coordinates"])[1] % 1 * 4096)
    street = {
        "geometry": shapely.LineString([(0, y), (4096, y)]),
        "properties": {"name": name, **properties},
    }
    layers = [{"name": each, "features": [street]} for each in (layer, *others)]
    return gzip.compress(mapbox_vector_tile.encode(layers, default_options={"y_coord_down": True}))


def pmtiles(path, tiles, **metadata):
    longitude, latitude = (round(each * 1e7) for each in point()["coordinates"])
    packed = next(iter(tiles.values())).startswith(b"\x1f\x8b")
    header = {
        "tile_type": TileType.MVT if packed else TileType.PNG,
        "tile_compression": Compression.GZIP if packed else Compression.NONE,
        **{"min_lon_e7": longitude - 10**6, "max_lon_e7": longitude + 10**6},
        **{"min_lat_e7": latitude - 10**6, "max_lat_e7": latitude + 10**6},
        **{"center_zoom": ZOOM, "center_lon_e7": longitude, "center_lat_e7": latitude},
    }
    with path.open("wb") as file:
        writer = Writer(file)
        for id_, tile in sorted((zxy_to_tileid(*at), tile) for at, tile in tiles.items()):
            writer.write_tile(id_, tile)
        writer.finalize(header, metadata)
    return path


def mbtiles(path, tiles, **metadata):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE metadata (name, value)")
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        values = [(k, v if isinstance(v, str) else json.dumps(v)) for k, v in metadata.items()]
        database.executemany("INSERT INTO metadata VALUES (?, ?)", values)
        rows = [(z, x, 2**z - 1 - y, tile) for (z, x, y), tile in tiles.items()]
        database.executemany("INSERT INTO tiles VALUES (?, ?, ?, ?)", rows)
    return path


def add(source, **fields):
    """In this process, as `macs basemap add --in-place` would."""
    is_address = isinstance(source, str)
    basemap = adding.from_address(source, None) if is_address else adding.from_file(source)
    vars(basemap).update(fields)
    adding.keep(basemap, copy=False, replace=False)
    return basemap


class _Tiles(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.server.answer(self)

    def reply(self, body, status=200, **headers):
        self.send_response(status)
        for name, value in {"Access-Control-Allow-Origin": "*", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def tile_service():
    """It keeps the paths that it was `asked` for, and its `answer` can be changed."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Tiles) as server:
        server.asked, server.answer = [], lambda request: request.reply(picture())
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()

"""GeoPackages. GDAL gets a copy with all that could run taken out, and is told the driver."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from mapping.formats import gdal, limits
from mapping.formats.parts import Findings
from mapping.formats.results import Skipped, UnreadableMap

_COMPUTED = 2  # In `table_xinfo`, a column that is worked out as it is read.
_QUERY = "It is a stored query, which MACS does not run. Export its result as a layer."
_NOT_SHAPES = "It holds pictures or heights, not shapes."


def read(content: bytes) -> Findings:
    found = Findings("GeoPackage")
    with TemporaryDirectory() as folder:
        path = Path(folder, "map.gpkg")
        path.write_bytes(content)
        try:
            _disarm(path)
            has_shapes = _survey(path, found)
        except (sqlite3.Error, UnicodeError) as error:
            raise UnreadableMap(
                "This GeoPackage is damaged or incomplete. Export it again."
            ) from error
        if has_shapes:
            gdal.layers_in(f"GPKG:{path}", found)
    return found


def _connect(path: Path) -> "closing[sqlite3.Connection]":
    database = sqlite3.connect(path, isolation_level=None)
    for pragma in ("trusted_schema = OFF", "synchronous = OFF", "journal_mode = OFF"):
        database.execute(f"PRAGMA {pragma}")
    return closing(database)


def _disarm(path: Path) -> None:
    """Leaves only plain tables. A view can run for ever, and a virtual table can open a file."""
    with _connect(path) as database:
        listed = database.execute("SELECT name FROM sqlite_master WHERE rootpage > 0").fetchall()
        if ("gpkg_contents",) not in listed:
            raise UnreadableMap(
                "This is an SQLite database, but not a GeoPackage. Export it as a GeoPackage."
            )
        limits.require_few_layers(len(listed) // 10)  # A layer's index has tables of its own.
        # SQLite goes by an entry's SQL, whatever the entry says that it is.
        database.execute("PRAGMA writable_schema = ON")
        database.execute(
            "DELETE FROM sqlite_master WHERE sql NOT LIKE 'CREATE TABLE %'"
            " AND sql NOT LIKE 'CREATE INDEX %' AND sql NOT LIKE 'CREATE UNIQUE INDEX %'"
        )


def _survey(path: Path, found: Findings) -> bool:
    """Reports what will not be read, and checks the size of what will."""
    with _connect(path) as database:
        columns = database.execute(
            "SELECT lower(t.name), c.hidden FROM sqlite_master t, pragma_table_xinfo(t.name) c"
            " WHERE t.sql LIKE 'CREATE TABLE %'"
        ).fetchall()
        if any(hidden == _COMPUTED for _, hidden in columns):
            raise UnreadableMap("This GeoPackage has computed columns. Export it without them.")
        tables = {name for name, _ in columns}
        for system in database.execute("SELECT * FROM gpkg_spatial_ref_sys"):
            gdal.require_self_contained(" ".join(map(str, system)).encode())

        has_shapes = False
        for name, kind in database.execute("SELECT table_name, data_type FROM gpkg_contents"):
            if kind not in ("features", "attributes"):
                found.skipped.append(Skipped(f"Layer “{name}”", _NOT_SHAPES))
            elif str(name).lower() not in tables:
                found.skipped.append(Skipped(f"Layer “{name}”", _QUERY))
            elif kind == "features":
                has_shapes = True
                _require_modest_shapes(database, name)
    return has_shapes


def _require_modest_shapes(database: sqlite3.Connection, table: str) -> None:
    """Before GDAL builds them. The exact count of vertices comes later."""
    query = "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ?"
    for (column,) in database.execute(query, [table]).fetchall():
        names = ['"' + str(name).replace('"', '""') + '"' for name in (column, table)]
        (longest,) = database.execute("SELECT max(length({})) FROM {}".format(*names)).fetchone()
        if (longest or 0) > limits.MAX_WKB_BYTES:
            raise limits.too_detailed(f"A shape in “{table}”")

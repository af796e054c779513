"""Geometries as EWKB blobs, with GEOS predicates registered as SQL functions.

SpatiaLite would need a system package and a Python that can load SQLite extensions. The price of
doing without is that there is no spatial index: narrow a large table by other columns first.
"""

import sqlite3
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from django.contrib.gis.db.backends.base.features import BaseSpatialFeatures
from django.contrib.gis.db.backends.base.operations import BaseSpatialOperations
from django.contrib.gis.db.backends.utils import SpatialOperator
from django.contrib.gis.geos import GEOSGeometry
from django.db import NotSupportedError
from django.db.backends.sqlite3 import base, features, operations

PREDICATES = ("contains", "covers", "intersects", "within")
# SQLite's waiting writers sleep and look again, so under load one can lose its turn for seconds.
# This process's own writers queue here instead. SQLite's lock still keeps other processes out.
_WRITERS = threading.Lock()


class Features(BaseSpatialFeatures, features.DatabaseFeatures):
    has_spatialrefsys_table = False


class Operations(BaseSpatialOperations, operations.DatabaseOperations):
    gis_operators = {name: SpatialOperator(func=f"ST_{name}") for name in PREDICATES}

    @staticmethod
    def Adapter(geometry: GEOSGeometry) -> bytes:
        return bytes(geometry.ewkb)

    def geo_db_type(self, f: Any) -> str:
        return "blob"

    def get_geom_placeholder(self, f: Any, value: Any, compiler: Any) -> str:
        if isinstance(value, GEOSGeometry) and value.srid not in (None, f.srid):
            raise NotSupportedError(f"Transform the geometry to SRID {f.srid} first.")
        return "%s"

    def get_geometry_converter(self, expression: Any) -> Callable[..., GEOSGeometry | None]:
        return lambda blob, *_: None if blob is None else GEOSGeometry(memoryview(blob))


class DatabaseWrapper(base.DatabaseWrapper):
    features_class = Features
    ops_class = Operations
    _has_turn = False

    def get_new_connection(self, conn_params: dict[str, Any]) -> sqlite3.Connection:
        connection: sqlite3.Connection = super().get_new_connection(conn_params)
        for name in PREDICATES:
            connection.create_function(f"ST_{name}", 2, partial(_holds, name), deterministic=True)
        return connection

    def _start_transaction_under_autocommit(self) -> None:
        self._has_turn = _WRITERS.acquire(timeout=self.settings_dict["OPTIONS"]["timeout"])
        try:
            super()._start_transaction_under_autocommit()  # type: ignore[misc]
        except BaseException:
            self._end_turn()
            raise

    def _set_autocommit(self, autocommit: bool) -> None:
        """Django calls this as each transaction ends, however it ends."""
        self._end_turn()
        super()._set_autocommit(autocommit)  # type: ignore[misc]

    def _close(self) -> None:
        self._end_turn()
        super()._close()  # type: ignore[misc]

    def _end_turn(self) -> None:
        if self._has_turn:
            self._has_turn = False
            _WRITERS.release()


def _holds(predicate: str, left: bytes | None, right: bytes | None) -> bool | None:
    if left is None or right is None:
        return None
    return bool(getattr(GEOSGeometry(memoryview(left)), predicate)(GEOSGeometry(memoryview(right))))

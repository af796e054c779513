"""Is this place in a zone? It knows only the published zones and the address service."""

import threading
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from time import monotonic

import shapely
from django.conf import settings

from incidents.information.places import ZONES
from incidents.public.bulletins import Place
from macs.web.lanes import THREADS, Lane
from mapping import geodesy
from mapping.coordinates import NotAPosition, Position, read_position
from mapping.coordinates.position import NoNotation
from mapping.coordinates.reading import FAR_METRES, LONGEST_TEXT, likelier
from mapping.surveying import geocoder

NEAR_METRES = geodesy.MILE / 2
_MOST_ADDRESSES, _PATIENCE_SECONDS, _REMEMBERED_SECONDS = 4, 5, 600
# The public asks for one address at a time, which leaves the service's other turn to responders.
_ASKING = threading.Lock()
# One of the lane's threads is always left for those who give coordinates.
_WAITING = threading.BoundedSemaphore(THREADS[Lane.PUBLIC_CHECKS] - 1)


class Verdict(StrEnum):
    INSIDE = "inside"
    NEAR = "near"
    OUTSIDE = "outside"
    FAR = "far"  # So far that it is more likely a slip than an answer.


class Unanswerable(Exception):
    def __init__(self, problem: str, detail: str = "", status: int = 400) -> None:
        """`problem` is a key among the page's words. `detail` is in English."""
        self.problem, self.detail, self.status = problem, detail, status


@dataclass(frozen=True)
class Finding:
    position: Position
    address: str
    verdict: Verdict
    # Each with its distance: those that it is in, then those that are near, or else the nearest.
    zones: list[tuple[Place, float]]
    meant: Position | None = None


def check(text: str, zones: list[Place], accuracy: float = 0) -> list[Finding]:
    """One finding for each place that the text may mean. `zones` has the gravest first."""
    if not text:
        raise Unanswerable("empty")
    if len(text) > LONGEST_TEXT:
        raise Unanswerable("too_long")
    try:
        # With no hint of where: half a grid reference could be put in the wrong square.
        return [_finding(read_position(text), "", zones, accuracy)]
    except NoNotation:
        failure = Unanswerable("not_found" if geocoder.is_configured() else "no_addresses")
    except NotAPosition as reason:
        failure = Unanswerable("bad_position", str(reason))
    found = _addresses(text, zones) if geocoder.is_configured() else {}
    if not found:
        raise failure
    findings = [_finding(position, address, zones, 0) for address, position in found.items()]
    local = [each for each in findings if each.verdict != Verdict.FAR]
    return (local or findings)[:_MOST_ADDRESSES]


def _finding(position: Position, address: str, zones: list[Place], accuracy: float) -> Finding:
    distances = [(zone, _metres(position.point, zone)) for zone in zones]
    inside = [each for each in distances if not each[1]]
    close = [each for each in distances if 0 < each[1] <= NEAR_METRES + accuracy]
    # Beside those that it is in, only the nearest of each graver kind is worth a word.
    graver = ZONES[: ZONES.index(inside[0][0].category)] if inside else ZONES
    kinds = ([each for each in close if each[0].category == category] for category in graver)
    near = [min(alike, key=lambda each: each[1]) for alike in kinds if alike]
    if inside or near:
        return Finding(position, address, Verdict.INSIDE if inside else Verdict.NEAR, inside + near)
    if not distances:
        return Finding(position, address, Verdict.OUTSIDE, [])
    zone, metres = min(distances, key=lambda each: each[1])
    if metres < FAR_METRES:
        return Finding(position, address, Verdict.OUTSIDE, [(zone, metres)])
    meant = None if address else likelier(position, Position.of(zone.centre))
    return Finding(position, address, Verdict.FAR, [(zone, metres)], meant)


def _metres(point: shapely.Point, zone: Place) -> float:
    """0 only if it is inside, or on the edge."""
    if zone.shape.covers(point):
        return 0
    plane, flat = zone.flattened
    return max(1.0, flat.distance(plane.flat(point)))


def _addresses(text: str, zones: list[Place]) -> dict[str, Position]:
    near = Position.of(zones[0].centre) if zones else None
    period = monotonic() // _REMEMBERED_SECONDS
    try:
        found = _search(" ".join(text.lower().split()), near, (settings.MACS_GEOCODER_URL, period))
    except geocoder.Unavailable:
        raise Unanswerable("unavailable", status=503) from None
    distinct: dict[str, Position] = {}
    for each in found:
        distinct.setdefault(
            ", ".join(filter(None, (each.name, each.address))), Position.of(each.point)
        )
    return distinct


@lru_cache(maxsize=1024)
def _search(text: str, near: Position | None, _while: object) -> list[geocoder.Address]:
    """Remembered for a while, since people reload to see whether the answer has changed."""
    if not _WAITING.acquire(blocking=False):
        raise geocoder.Unavailable
    try:
        if not _ASKING.acquire(timeout=_PATIENCE_SECONDS):
            raise geocoder.Unavailable
        try:
            return geocoder.search(text, near)
        finally:
            _ASKING.release()
    finally:
        _WAITING.release()

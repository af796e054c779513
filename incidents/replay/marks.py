"""The moments that a review looks for: alarms, benchmarks, and changes of command and strategy."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import orjson

from incidents.alarms.models import AlarmKind
from incidents.command.models import BenchmarkKind
from incidents.organization.models import COMMANDER, Rank, holder_name
from macs.journal.audiences import Viewer
from macs.journal.models import Change, Entry, Head, Operation
from macs.journal.words import ordinal

KINDS = ("alarm", "benchmark", "command")
Shown = dict[str, Any]


@dataclass(frozen=True)
class Mark:
    seq: int
    at: datetime
    kind: str
    title: str


def _alarm(was: Shown, now: Shown) -> Iterator[str]:
    name = f"{AlarmKind(now['kind']).label} {now['number']}"
    if not was:
        yield name
    elif now["ended_at"] and not was["ended_at"]:
        yield f"{name} ended"


def _benchmark(was: Shown, now: Shown) -> Iterator[str]:
    if not was:
        yield BenchmarkKind(now["kind"]).label + (", in one area" if now["element"] else "")


def _command(was: Shown, now: Shown) -> Iterator[str]:
    if not was:
        yield f"{now['name']} established"
    elif now["terminated_at"] and not was["terminated_at"]:
        yield "Command terminated"
    elif now["strategy"] and now["strategy"] != was["strategy"]:
        yield f"Strategy: {now['strategy'].replace('_', ' ')}"


def _commander(was: Shown, now: Shown) -> Iterator[str]:
    commands = (now["role"], now["rank"], now["element"]) == (COMMANDER, Rank.LEADER, None)
    if commands and was.get("since") and now["since"] not in (None, was["since"]):
        yield f"{holder_name(now['call_sign'], now['officer'])} takes command"


def _alarm_level(was: Shown, now: Shown) -> Iterator[str]:
    if was and now["alarm"] != was["alarm"]:
        yield f"{ordinal(now['alarm'])} alarm"


# By type of record: the kind of mark, and its titles for one change to such a record.
_WATCHED: dict[str, tuple[str, Callable[[Shown, Shown], Iterator[str]]]] = {
    "alarm": ("alarm", _alarm),
    "benchmark": ("benchmark", _benchmark),
    "command": ("command", _command),
    "position": ("command", _commander),
    "incident": ("command", _alarm_level),
}


def marks_of(operation: Operation, viewer: Viewer) -> list[Mark]:
    """In order. One that was undone stays, since it was on the screens for a time."""
    heads = Head.objects.filter(operation=operation, type__in=_WATCHED)
    today = {
        (kind, id_): who for kind, id_, who in heads.values_list("type", "record_id", "readers")
    }
    changes = Change.objects.filter(
        operation=operation, type__in=_WATCHED, record_id__in=heads.values("record_id")
    )
    latest: dict[object, Shown] = {}
    found = []
    rows = changes.values_list("seq", "position", "type", "record_id", "readers", "record")
    for seq, _, type_, id_, readers, stored in sorted(rows):  # In SQL, this would lose the index.
        was, now = latest.get((type_, id_), {}), orjson.loads(stored or "{}")
        latest[type_, id_] = now
        if seq <= operation.seq and viewer.sees(readers) and viewer.sees(today.get((type_, id_))):
            kind, titles = _WATCHED[type_]
            found += [(seq, kind, title) for title in titles(was, now)]
    entries = Entry.objects.filter(operation=operation, seq__in={seq for seq, _, _ in found})
    times = dict(entries.values_list("seq", "recorded_at"))
    return [Mark(seq, times[seq], kind, title) for seq, kind, title in dict.fromkeys(found)]

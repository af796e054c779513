"""Triage tags, which are read aloud, typed with gloves on, and printed in many ways."""

import re
import unicodedata

_RUNS = re.compile(r"(\d+)|[^\W\d_]+")


def key_of(tag: str) -> str:
    """The same for "A-007" and "a7". A gap between digits counts, so 1-23 is not 12-3."""
    runs = _RUNS.finditer(unicodedata.normalize("NFKC", tag).casefold())
    return "-".join(str(int(run[1])) if run[1] else run[0] for run in runs)


def in_order(tag: str) -> list[tuple[str, int]]:
    """A key for sorting, by which 9 comes before 10."""
    return [("", int(run)) if run.isdecimal() else (run, 0) for run in key_of(tag).split("-")]

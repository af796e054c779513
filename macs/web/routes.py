"""Finds a path's view, and remembers it.

Django tries each pattern in turn, which for a position's report costs more than its view does.
"""

from functools import lru_cache

from django.conf import settings
from django.urls import Resolver404, ResolverMatch, resolve

_LONGEST_REMEMBERED = 200


def match_of(path: str) -> ResolverMatch:
    """Raises `Resolver404`. What it returns is shared, and must not be changed."""
    find = _remembered if len(path) <= _LONGEST_REMEMBERED else resolve
    return find(path, settings.ROOT_URLCONF)


def view_of(path: str) -> type | None:
    """None if it has no view, or one that is a function."""
    try:
        return getattr(match_of(path).func, "view_class", None)
    except Resolver404:
        return None


_remembered = lru_cache(maxsize=256)(resolve)

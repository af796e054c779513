"""Keeps what is public, and the documents made from it, until the edition changes."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from incidents.information.models import Edition
from incidents.public.bulletins import Published
from incidents.public.documents import Document
from incidents.public.languages import on_offer
from macs.prepared import prepared

MOST_DOCUMENTS, MOST_BYTES = 512, 32 << 20


class Shelf:
    """Makes each document once, however many ask at once, and drops the least recently used."""

    def __init__(self) -> None:
        self._kept: OrderedDict[Hashable, Document] = OrderedDict()
        self._bytes = 0
        self._looking, self._making = threading.Lock(), threading.Lock()

    def __len__(self) -> int:
        return len(self._kept)

    def get(self, key: Hashable, make: Callable[[], Document]) -> Document:
        if found := self._find(key):
            return found
        with self._making:
            return self._find(key) or self._keep(key, make())

    def _find(self, key: Hashable) -> Document | None:
        with self._looking:
            found = self._kept.get(key)
            if found and _has_passed(found.good_until):
                self._bytes -= _size(self._kept.pop(key))
                return None
            if found:
                self._kept.move_to_end(key)
            return found

    def _keep(self, key: Hashable, document: Document) -> Document:
        size = _size(document)
        with self._looking:
            self._bytes += size
            while self._kept and (len(self._kept) >= MOST_DOCUMENTS or self._bytes > MOST_BYTES):
                self._bytes -= _size(self._kept.popitem(last=False)[1])
            self._kept[key] = document
        return document


class Issue:
    """One edition, as this process holds it."""

    def __init__(self, mark: UUID | None) -> None:
        self.mark = mark
        self.published = Published(timezone.now())
        self.languages = on_offer(self.published.releases.values())
        # Apart, so that no text waits while a map is drawn, and no run of pages pushes a map out.
        self.texts, self.maps = Shelf(), Shelf()

    def is_current(self, mark: UUID | None) -> bool:
        return mark == self.mark and not _has_passed(self.published.good_until)


_issue: Issue | None = None
_loading = threading.Lock()


def current() -> Issue:
    """It costs one small query, so a publication in any process shows on the very next request."""
    global _issue
    if (issue := _issue) and issue.is_current(_mark()):
        return issue
    with _loading:
        mark = _mark()  # Before the publications, so that they are never older than it.
        if not (_issue and _issue.is_current(mark)):
            _issue = Issue(mark)
        return _issue


def _mark() -> UUID | None:
    return next((mark for (mark,) in _marks()), None)


@prepared
def _marks() -> QuerySet[Edition, Any]:
    return Edition.objects.values_list("mark")


def _has_passed(moment: datetime | None) -> bool:
    return moment is not None and moment <= timezone.now()


def _size(document: Document) -> int:
    return len(document.body) + len(document.packed)

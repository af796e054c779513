"""Labels such as H-2 and Division C. The operation's lock keeps two from being given the same."""

import re
from itertools import count

from macs.journal.models import Operation
from mapping.features.models import Feature, Series
from mapping.symbols import Symbol


def next_label(operation: Operation, symbol: Symbol) -> str:
    """Restricted features count too: on the radio there is only one H-2."""
    if not symbol.numbered:
        return ""
    if not symbol.reuse:
        series = _series(operation, symbol)
        series.last += 1
        series.save()
        return symbol.label(series.last)
    same_kind = Feature.objects.filter(operation=operation, category=symbol.category)
    taken = {label.casefold() for label in same_kind.values_list("label", flat=True)}
    return next(label for label in map(symbol.label, count(1)) if label.casefold() not in taken)


def retire(operation: Operation, symbol: Symbol, label: str) -> None:
    """Where numbers are never reused, keep this label, even a typed one, from being given."""
    if symbol.reuse or not symbol.numbered:
        return
    pattern = re.escape(symbol.numbered).replace(re.escape("{number}"), "([0-9]{1,6})(?![0-9])")
    if found := re.match(pattern, label, re.IGNORECASE):
        series = _series(operation, symbol)
        series.last = max(series.last, int(found[1]))
        series.save()


def _series(operation: Operation, symbol: Symbol) -> Series:
    return Series.objects.get_or_create(operation=operation, category=symbol.category)[0]

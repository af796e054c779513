from collections import Counter
from collections.abc import Collection

from incidents.medical import tallies
from incidents.medical.models import Patient
from incidents.medical.tags import in_order
from macs.journal.words import counted, listed

_MOST_TAGS = 8


def tags(patients: Collection[Patient]) -> str:
    """Such as "tags 9 and 10", or only their number once there are too many to read out."""
    if len(patients) > _MOST_TAGS:
        return counted(len(patients), "patient")
    read = listed(sorted((each.tag for each in patients), key=in_order))
    return f"tag{'s' * (len(patients) > 1)} {read}"


def categories(patients: Collection[Patient]) -> str:
    return tallies.in_words(Counter(each.category for each in patients))


def opening(words: str) -> str:
    return words[0].upper() + words[1:]

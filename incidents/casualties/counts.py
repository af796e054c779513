from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from incidents.casualties.models import Group, Harm
from macs.journal.words import counted, listed


def in_words(casualties: Iterable[Mapping[str, Any]]) -> str:
    """Such as "2 civilians are injured and 1 responder is missing". Blank if there are none."""
    tally = Counter((each["group"], each["harm"]) for each in casualties)
    parts = [
        f"{counted(number, f'{group} is', f'{group}s are')} {harm}"
        for harm in (Harm.DEAD, Harm.INJURED, Harm.MISSING)
        for group in Group.values
        if (number := tally[group, harm])
    ]
    return listed(parts) if parts else ""

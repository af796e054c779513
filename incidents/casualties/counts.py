from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from incidents.casualties.models import Group, Harm
from macs.journal.words import counted, listed

Known = Mapping[str, Iterable[Mapping[str, Any]]]  # An incident's records, by type.
TYPES = ("casualty", "patient_tally")


def of(known: Known) -> Counter[tuple[str, str]]:
    """By group and harm. A patient who has been named is counted once, as a patient."""
    apart = [each for each in known["casualty"] if not (each["tagged"] or each["found"])]
    tally = Counter((each["group"], each["harm"]) for each in apart)
    for patients in known["patient_tally"]:
        for category, number in patients["total"].items():
            tally[patients["group"], Harm.DEAD if category == "deceased" else Harm.INJURED] += (
                number
            )
    return +tally


def in_words(known: Known) -> str:
    """Such as "2 civilians are injured and 1 responder is missing". Blank if there are none."""
    tally = of(known)
    parts = [
        f"{counted(number, f'{group} is', f'{group}s are')} {harm}"
        for harm in (Harm.DEAD, Harm.INJURED, Harm.MISSING)
        for group in Group.values
        if (number := tally[group, harm])
    ]
    return listed(parts) if parts else ""

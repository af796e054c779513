"""The exercise's fictional agencies and people."""

import threading
from dataclasses import dataclass
from datetime import timedelta
from uuid import NAMESPACE_URL, uuid5

from incidents.roster.call_signs import kind_of
from incidents.roster.models import Unit
from macs.agencies import accounts
from macs.agencies.models import Role

AGENCIES = [
    ("FD", "Alder Bend Fire", "fire"),
    ("PD", "Alder Bend Police", "police"),
    ("HEALTH", "Tamarack County Health", "health"),
    ("PW", "Alder Bend Public Works", "public_works"),
    ("TCFD", "Tamarack County Fire District", "fire"),
    ("EM", "Tamarack County Emergency Management", "emergency_management"),
]


@dataclass(frozen=True)
class Part:
    username: str
    name: str
    agency: str
    role: str = Role.MEMBER


COMMANDER = Part("commander", "Chief Dana Okafor", "FD", Role.ADMIN)
AIDE = Part("aide", "Lt. Sam Reyes", "FD")
POLICE = Part("police", "Sgt. Mira Lindqvist", "PD", Role.ADMIN)
HEALTH = Part("health", "Theo Nakamura", "HEALTH", Role.ADMIN)
# The least of accounts, in an agency that only assists. Her position is all her authority.
SUPERVISOR = Part("supervisor", "Chief Noor Haddad", "TCFD", Role.OBSERVER)
AREA_CHIEF = Part("area", "Deputy Chief Imani Brandt", "FD")
DIRECTOR = Part("director", "Rosa Achterberg", "EM", Role.ADMIN)
PIO = Part("pio", "Jonah Whitefeather", "EM")
PARTS = [COMMANDER, AIDE, POLICE, HEALTH, SUPERVISOR, AREA_CHIEF, DIRECTOR, PIO]

# Call signs, with the size of each one's crew.
ROSTERS = {
    "FD": {"E11": 4, "E12": 3, "E14": 4, "E15": 4, "E16": 4, "E17": 3, "L1": 4, "L2": 4}
    | {"R4": 3, "HM1": 4, "BC1": 2, "BC2": 1, "BC3": 1}
    | {"E8": 4, "E18": 4, "L8": 4, "BC8": 1, "E9": 4, "E19": 3, "HM9": 4, "BC9": 1, "L7": 4},
    "PD": {"P7": 1, "P21": 2, "P22": 2, "P31": 2, "P32": 1},
    "HEALTH": {"M3": 2, "M5": 2, "M13": 2, "M14": 2, "M15": 2, "M16": 2, "M17": 2}
    | {"Helicopter 2": 3},
    "TCFD": {"E21": 3, "E22": 3, "E23": 3, "WT2": 2, "BC20": 1}
    | {"E34": 3, "E44": 3, "BC24": 1, "E35": 3, "WT5": 2, "Crew 5": 20, "Helicopter 6": 3},
}
STATIONS = {"PD": "Headquarters", "HEALTH": "Tamarack General"}
BRUSH_ENGINES = {"E34", "E44", "E35"}
# The others are known only by their head count.
CREWS = {
    "E11": ["Capt. Varga", "Abara", "Lindgren", "Pike"],
    "L1": ["Capt. Osei", "Marchetti", "Dunn", "Yazzie"],
    "E14": ["Lt. Castellan", "Whitlock", "Tran", "Boudreaux"],
    "E16": ["Lt. Farrow", "Mbeki", "Solheim", "Ruiz"],
}


def named(name: str) -> str:
    """The same id for the same name, so that steps can refer to each other's records."""
    return str(uuid5(NAMESPACE_URL, f"macs:exercise:{name}"))


PATIENCE = timedelta(seconds=45)


class Audience:
    """The parts that the visitor has picked are theirs to play in an emergency."""

    def __init__(self) -> None:
        self.arrived = threading.Event()
        self._parts: list[Part | None] = []

    def takes(self, part: Part | None) -> None:
        self._parts.append(part)
        self.arrived.set()

    def plays(self, part: Part, waited: timedelta) -> bool:
        """An earlier pick may be open in another window, or may have been left."""
        return part in (self._parts if waited < PATIENCE else self._parts[-1:])

    def leaves(self, part: Part) -> bool:
        """For what can wait: whether the visitor has never picked it."""
        return part not in self._parts


audience = Audience()


def assemble() -> None:
    agencies = {
        code: accounts.add_agency(code=code, name=name, kind=kind) for code, name, kind in AGENCIES
    }
    for part in PARTS:
        person = accounts.add_person(username=part.username, name=part.name)
        accounts.enrol(person, agencies[part.agency], part.role)
    for agency, roster in ROSTERS.items():
        for call_sign, crew in roster.items():
            kind = kind_of(call_sign)
            Unit.objects.create(
                id=named(call_sign),
                agency_id=agency,
                call_sign=call_sign,
                listed=True,
                kind=kind,
                type=("3" if call_sign in BRUSH_ENGINES else "1") if kind == "engine" else "",
                station=STATIONS.get(agency) or f"{int(call_sign[-1]) // 2 + 1}",
                personnel=crew,
                crew=CREWS.get(call_sign, []),
            )

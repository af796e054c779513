"""The exercise's fictional agencies and people."""

import threading
from dataclasses import dataclass

from macs.agencies import accounts
from macs.agencies.models import Role

AGENCIES = [
    ("FD", "Alder Bend Fire", "fire"),
    ("PD", "Alder Bend Police", "police"),
    ("HEALTH", "Tamarack County Health", "health"),
    ("PW", "Alder Bend Public Works", "public_works"),
    ("TCFD", "Tamarack County Fire District", "fire"),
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
PARTS = [COMMANDER, AIDE, POLICE, HEALTH]

audience_arrived = threading.Event()  # Set when the first visitor picks a part.


def assemble() -> None:
    agencies = {
        code: accounts.add_agency(code=code, name=name, kind=kind) for code, name, kind in AGENCIES
    }
    for part in PARTS:
        person = accounts.add_person(username=part.username, name=part.name)
        accounts.enrol(person, agencies[part.agency], part.role)

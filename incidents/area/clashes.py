"""`area-conflict`: what two incidents share and should not.

It draws only on records that are not restricted, since all of the area's agencies read the result.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import combinations
from uuid import UUID, uuid5

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.area.models import Clash, ClashKind
from incidents.command.models import Command
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization.models import Element
from incidents.scene.models import INCIDENT, Incident
from macs.journal.act import Act
from macs.journal.audiences import Level
from macs.journal.models import Oversight
from mapping import geodesy
from mapping.features.details import LANDING_SITES
from mapping.features.models import Feature
from mapping.geometry import outline

GROUND = (
    *("fire_perimeter", "hot_zone", "warm_zone", "collapse_zone", "isolation_zone"),
    *("downwind_zone", "flooded_area", "inner_perimeter", "division", "search_area"),
)
# Two people who mark one clearing from different maps put it this far apart.
_SAME_SITE_METRES = 75


def review(area: Act, incidents: Collection[UUID]) -> list[Clash]:
    """Returns those that are new."""
    standing = {each.key: each for each in Clash.objects.filter(operation=area.operation)}
    found, new = {each.key: each for each in _find(area.operation.id, incidents)}, []
    for key, clash in found.items():
        if (known := standing.pop(key, None)) is None:
            new.append(area.save(clash))
        elif known.text != clash.text:
            area.update(known, text=clash.text)
    area.discard_all(list(standing.values()))
    findings = [Finding("area-conflict", each.text, each) for each in found.values()]
    engine.review(area, findings, rules=["area-conflict"])
    return new


def _find(area: UUID, ids: Collection[UUID]) -> Iterator[Clash]:
    incidents = list(Incident.objects.filter(id__in=ids).select_related("operation").order_by("id"))
    ground: dict[UUID, list[BaseGeometry]] = {e.id: [outline(e.location)] for e in incidents}
    sites = defaultdict(list)
    for feature in Feature.objects.filter(operation__in=ids, category__in=GROUND + LANDING_SITES):
        if feature.readers.level is Level.AGENCIES:
            continue
        if feature.category in GROUND:
            ground[feature.operation_id].append(feature.shape)
        else:
            sites[feature.operation_id].append(geodesy.centre(feature.shape))
    trees = {id_: shapely.STRtree(shapes) for id_, shapes in ground.items()}
    channels = _channels(ids)
    parts = Oversight.objects.filter(operation__in=ids, kind=INCIDENT)
    leads = dict(parts.values_list("operation", "overseer"))

    for a, b in combinations(incidents, 2):
        if leads.get(a.id, a.id) == leads.get(b.id, b.id):
            continue
        shared = [
            (ClashKind.CHANNEL, key, f"both use the channel {channels[a.id][key]}")
            for key in sorted(channels[a.id].keys() & channels[b.id].keys())
        ]
        if trees[a.id].query(ground[b.id], "intersects").size:
            shared.append((ClashKind.GROUND, "", "overlap on the ground"))
        apart = (geodesy.distance(x, y) for x in sites[a.id] for y in sites[b.id])
        if any(metres <= _SAME_SITE_METRES for metres in apart):
            shared.append((ClashKind.HELISPOT, "", "share a helispot"))
        both = " and ".join(sorted([a.operation.name, b.operation.name]))
        for kind, which, what in shared:
            key = uuid5(area, f"{a.id} {b.id} {kind} {which}")
            yield Clash(key=key, kind=kind, first_id=a.id, second_id=b.id, text=f"{both} {what}.")


def _channels(ids: Collection[UUID]) -> dict[UUID, dict[str, str]]:
    """Each incident's, by a key in which "Tac 2" and "TAC-2" are one."""
    users: list[Command | Element] = [
        *Element.objects.filter(operation__in=ids).exclude(channel="").order_by("id"),
        *Command.objects.filter(id__in=ids, terminated_at=None),
    ]
    channels: dict[UUID, dict[str, str]] = defaultdict(dict)
    for user in users:
        key = "".join(filter(str.isalnum, user.channel.casefold()))
        if key and user.readers.level is not Level.AGENCIES:
            channels[user.operation_id][key] = user.channel
    return channels

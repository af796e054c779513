"""Keeps sites, missions and restrictions in step with the map, the board and the incident."""

from incidents.air import conflicts, following, missions, restrictions
from incidents.air.models import (
    UNFINISHED,
    Aircraft,
    LandingSite,
    Mission,
    MissionStatus,
    Restriction,
    RestrictionStatus,
)
from incidents.resources.models import Commitment, UnitStatus
from incidents.resources.triggers import UNIT_MOVED, Move
from incidents.scene.models import INCIDENT, Incident
from incidents.scene.triggers import INCIDENT_CLOSED
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS
from macs.journal.models import Operation, Oversight, Participant
from macs.journal.records import find
from macs.journal.triggers import ACTION_ENDING
from mapping.features.details import AIR_SITES
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_EDITED, FEATURE_GOING


@FEATURE_GOING.reaction
def let_go_of_it(act: Act, feature: Feature) -> None:
    """A mission that was bound there flies on, and a restriction with no outline is cancelled."""
    with act.in_passing():
        if feature.category in AIR_SITES:
            act.discard_all(list(LandingSite.objects.filter(feature=feature)))
            for mission in Mission.objects.filter(site=feature).order_by("number"):
                act.update(mission, site=None, eta=None)
                if mission.status in UNFINISHED:
                    act.say(f"Mission {mission.number} has no landing site now")
        elif feature.category == restrictions.CATEGORY:
            for restriction in Restriction.objects.filter(feature=feature):
                act.update(restriction, feature=None, status=RestrictionStatus.CANCELLED)
                act.say("It is recorded as cancelled")


@FEATURE_EDITED.reaction
def forget_a_circle_that_was_redrawn(act: Act, feature: Feature) -> None:
    if feature.category != restrictions.CATEGORY:
        return
    for each in Restriction.objects.filter(feature=feature):
        drawn = each.centre and each.radius and restrictions.circle(each.centre, each.radius)
        if drawn and not drawn.equals_exact(feature.geometry, 1e-7):
            with act.in_passing():
                act.update(each, centre=None, radius=None)


@UNIT_MOVED.reaction
def take_its_tail_number_along(act: Act, move: Move) -> None:
    unit = move.arrived.unit_id
    if known := find(Aircraft, act.operation, unit):
        there = find(Aircraft, move.to.operation, unit) or Aircraft(unit_id=unit)
        facts = {name: getattr(known, name) for name in ("airframe", "tail_number", "model")}
        with move.to.in_passing():
            move.to.update(there, **facts)


@INCIDENT_CLOSED.reaction
def end_its_missions(act: Act, incident: Incident) -> None:
    for mission in Mission.objects.filter(operation=act.operation, status__in=UNFINISHED):
        missions.finish(act, mission, MissionStatus.CANCELLED, None)
    standing = Restriction.objects.filter(operation=act.operation, audience=PARTICIPANTS)
    if standing.filter(status=RestrictionStatus.IN_EFFECT, ended=False).exists():
        act.say("A flight restriction is still in effect: ask for it to be cancelled")


@ACTION_ENDING.reaction
def review_the_air(act: Act, operation: Operation) -> None:
    """An action that has nothing to do with the air costs no query here."""
    if operation.kind != INCIDENT:
        return
    features = list(filter(None, act.changes_to(Feature).values()))
    sites = [each for each in features if each.category in AIR_SITES]
    outlines = [each for each in features if each.category == restrictions.CATEGORY]
    _share_their_audience(act, LandingSite, sites)
    _share_their_audience(act, Restriction, outlines)
    if sites or act.touched(Mission, LandingSite) or _lost_an_aircraft(act):
        following.review(act)

    changed = act.changes_to(Restriction)
    for restriction in Restriction.objects.filter(id__in=changed) if changed else ():
        restrictions.wind(act, restriction)
    placed_anew = act.touched(Operation, Oversight, Participant) and operation.seq > 0
    if (
        changed
        or outlines
        or (placed_anew and Restriction.objects.filter(operation=operation).exists())
    ):
        conflicts.review(act)
        act.prompt("airspace.compare", [operation.id])


def _lost_an_aircraft(act: Act) -> bool:
    units = act.changes_to(Commitment).items()
    gone = [id_ for id_, unit in units if unit is None or unit.status == UnitStatus.RELEASED]
    return bool(gone) and Mission.objects.filter(operation=act.operation, unit__in=gone).exists()


def _share_their_audience(
    act: Act, model: type[LandingSite | Restriction], features: list[Feature]
) -> None:
    readers = {each.id: each.readers.shared_with(PARTICIPANTS) for each in features}
    for record in model.objects.filter(feature__in=readers) if readers else ():
        if record.feature_id and record.audience != readers[record.feature_id]:
            act.update(record, audience=readers[record.feature_id])

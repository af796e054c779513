"""Markers, shapes and deletes.

A client sends the whole of a thing each time. Only the fields that differ from what TAK last said
are applied, so a repeat makes no entry, and undoes nothing that was done in MACS meanwhile.
"""

from typing import Any
from uuid import UUID, uuid4

from incidents.tak import clients
from incidents.tak.actions.chatting import among
from incidents.tak.actions.drawing import CATEGORIES
from incidents.tak.cot.messages import Deletion, Drawing, digest, is_ours
from incidents.tak.intake.addressing import recipients
from incidents.tak.intake.outcomes import TAKEN, Outcome
from incidents.tak.models import Client, Contact, Mark
from macs.api.problems import Forbidden, Problem
from macs.journal.audiences import Audience, Level
from macs.journal.pipeline import perform
from macs.journal.records import AudienceSerializer, type_of
from mapping.features.models import Feature
from mapping.geometry import geojson, shape_of, stored
from mapping.positions.reporting import forget
from mapping.symbols import CATALOGUE

ASTRAY = Outcome(astray=True)
_NOT_YOURS = "That was not drawn in TAK, and can be changed only in MACS."


def take(client: Client, drawing: Drawing) -> Outcome:
    if is_ours(drawing.uid) or _is_a_contact(client, drawing.uid):
        return Outcome(_NOT_YOURS, astray=True)
    mark = Mark.objects.filter(operation=client.operation_id, uid=drawing.uid).first()
    feature = Feature.objects.filter(id=mark.feature).first() if mark else None
    if mark and feature:
        return _redraw(client, drawing, mark, feature)
    if mark and not _may_come_back(client, drawing, mark):
        return ASTRAY
    audience, reply = _audience(client, drawing)
    if audience is None:
        return Outcome(reply)
    mark = mark or Mark(operation_id=client.operation_id, uid=drawing.uid)
    mark.feature, mark.client, mark.deleted_in_tak = uuid4(), client.id, False
    _perform(client, "tak.draw", mark.feature, **_fields(drawing, audience))
    _remember(mark, drawing, audience)
    return Outcome(reply)


def delete(client: Client, deletion: Deletion) -> Outcome:
    for track in Contact.objects.filter(client=client, uid=deletion.uid):
        forget(client.operation_id, [track.id])
    mark = Mark.objects.filter(operation=client.operation_id, uid=deletion.uid).first()
    feature = Feature.objects.filter(id=mark.feature).first() if mark else None
    if not (mark and feature and clients.viewer_for(client).sees(feature.readers)):
        return Outcome(_NOT_YOURS, astray=True) if is_ours(deletion.uid) else TAKEN
    try:
        _perform(client, "tak.erase", feature.id)
    except Problem as refusal:
        return Outcome(refusal.detail, astray=True)
    mark.deleted_in_tak = True
    mark.save()
    return TAKEN


def _redraw(client: Client, drawing: Drawing, mark: Mark, feature: Feature) -> Outcome:
    if not clients.viewer_for(client).sees(feature.readers):
        return ASTRAY
    own = mark.client == client.id
    sent_to = (_audience(client, drawing)[0] if own else None) or mark.audience
    # Sending it on to more people widens it, unless a person in MACS has chosen who sees it.
    widened = feature.audience == mark.audience and not mark.audience.takes_in(sent_to)
    audience = _together(mark.audience, sent_to) if widened else mark.audience
    restyled = own and (drawing.type, drawing.look) != (mark.type, mark.look)
    said, fields = drawing.gist, _fields(drawing, audience)
    new = {
        "category": said.type != mark.type or said.outline != mark.outline,
        "label": said.label != mark.label,
        "remarks": said.remarks != mark.remarks,
        "geometry": said.outline != mark.outline,
        "audience": widened,
    }
    now = type_of(feature).render(feature)
    changes = {name: fields[name] for name in new if new[name] and fields[name] != now[name]}
    if "category" in changes:  # It was chosen to suit this shape.
        changes["geometry"] = fields["geometry"]
    if not (changes or restyled):
        return ASTRAY
    try:
        _perform(client, "tak.redraw", feature.id, **changes)
    except Forbidden as refusal:
        return Outcome(refusal.detail, astray=True)
    _remember(mark, drawing, audience, reshaped="geometry" in changes)
    return TAKEN


def _may_come_back(client: Client, drawing: Drawing, mark: Mark) -> bool:
    """What was removed in MACS stays away, however often it is repeated, until it is changed."""
    return mark.client == client.id and (mark.deleted_in_tak or drawing.gist != mark.gist)


def _is_a_contact(client: Client, uid: str) -> bool:
    return Contact.objects.filter(client__operation=client.operation_id, known_as=uid).exists()


def _audience(client: Client, drawing: Drawing) -> tuple[Audience | None, str]:
    """What is sent to particular contacts is for their agencies alone. With it, any warning."""
    if not drawing.to or drawing.to.includes_macs:
        return client.sends_to, ""
    name, advice = drawing.label or "Your drawing", "Broadcast it, or send it to MACS."
    if not client.sees_as_agency:
        return None, f"{name} was not placed: this client cannot send in private. {advice}"
    others = recipients(client, drawing.to)
    reached = others and all(each.sees_as_agency for each in others)
    warning = "" if reached else f"{name} has not reached everyone that it was for. {advice}"
    return among(client.agency_id, others), warning


def _together(one: Audience, other: Audience) -> Audience:
    if one.level is other.level is Level.AGENCIES:
        return Audience(Level.AGENCIES, one.agencies | other.agencies)
    return other


def _fields(drawing: Drawing, audience: Audience) -> dict[str, Any]:
    shape = shape_of(stored(drawing.geometry))
    suiting = {start: each for start, each in CATEGORIES.items() if shape in CATALOGUE[each].shapes}
    return {
        "category": next(each for start, each in suiting.items() if drawing.type.startswith(start)),
        "label": drawing.label,
        "remarks": drawing.remarks,
        "geometry": geojson(drawing.geometry),
        "audience": AudienceSerializer().to_representation(audience),
    }


def _perform(client: Client, action: str, feature_id: UUID, **body: Any) -> None:
    perform(clients.caller_for(client), client.operation_id, action, {"id": feature_id, **body})


def _remember(mark: Mark, drawing: Drawing, audience: Audience, *, reshaped: bool = True) -> None:
    mark.type, mark.label, mark.remarks, mark.outline = drawing.gist
    mark.look, mark.audience = drawing.look, audience
    if reshaped:
        mark.stored_outline = digest(Feature.objects.get(id=mark.feature).shape)
    mark.save()

"""Says what an event means."""

import re
from xml.etree.ElementTree import Element, tostring

from incidents.tak.cot import shapes, values
from incidents.tak.cot.messages import (
    EVERYONE,
    EXERCISE,
    Addressed,
    Cancellation,
    Chat,
    Deletion,
    Drawing,
    Emergency,
    Ignored,
    Message,
    Ping,
    Unusable,
    Whereabouts,
    is_ours,
)
from incidents.tak.cot.values import attribute, line

LONGEST_UID, LONGEST_CALL_SIGN, LONGEST_CHAT = 200, 40, 2000

_TYPE = re.compile(r"[A-Za-z0-9]{1,12}(-[A-Za-z0-9]{1,12}){0,15}")
_EMERGENCIES = {
    "b-a-o-tbl": "911 alert",
    "b-a-o-pan": "Ring the bell",
    "b-a-o-opn": "In contact",
    "b-a-g": "Geofence breached",
}
_SELF = ("contact[@endpoint]", "takv", "__group")
# Only these are passed on to other clients, so a marker cannot carry a command to their apps.
_LOOK = {
    *("link", "link_attr", "shape", "usericon", "labels_on", "tog", "__routeinfo", "_medevac_"),
    *("color", "strokeColor", "strokeWeight", "strokeStyle", "fillColor"),
    *("range", "bearing", "inclination", "rangeUnits", "bearingUnits", "northRef"),
}
_LONGEST_LOOK = 32_000


def read(event: Element, *, exercise: bool = False) -> Message:
    """Never raises, whatever is missing. In an exercise, the mark that MACS adds is taken off."""
    if event.tag != "event":
        return Ignored("its certificate has said who the client is")
    uid, type_ = line(event.get("uid"), LONGEST_UID), event.get("type", "").partition(";")[0]
    if type_ == "t-x-c-t":
        return Ping()
    if type_.startswith(("b-a-o", "b-a-g")):
        return _emergency(event, uid, type_)
    if not (uid and _TYPE.fullmatch(type_)):
        return Ignored("it has no uid, or no type")
    if type_ == "t-x-d-d":
        target = line(attribute(event, "link", "uid"), LONGEST_UID)
        return Deletion(target) if target else Ignored("it is a greeting, and deletes nothing")
    remarks = (
        event.findtext("detail/remarks", "").strip().removeprefix(EXERCISE if exercise else "")
    )
    if type_ == "b-t-f":
        return _chat(event, uid, values.text(remarks, LONGEST_CHAT))
    if type_.startswith("a-") and (_is_a_device(event) or _is_a_track(event)):
        return _whereabouts(event, uid, type_)
    if shapes.is_drawn(type_):
        return _drawing(event, uid, type_, values.text(remarks, 4000))
    if type_.startswith("b-f-t-r"):
        return Unusable("MACS takes no files or data packages from TAK.")
    return Ignored(f"MACS has no use for the type {type_}")


def _call_sign(event: Element, most: int = LONGEST_CALL_SIGN) -> str:
    return line(attribute(event, "contact", "callsign"), most)


def _is_a_device(event: Element) -> bool:
    return any(event.find(f"detail/{each}") is not None for each in _SELF)


def _is_a_track(event: Element) -> bool:
    """A machine reports it, whereas somebody placed a marker."""
    return event.get("how", "").startswith("m") and event.find("detail/archive") is None


def _whereabouts(event: Element, uid: str, type_: str) -> Message:
    if is_ours(uid):
        return Ignored("it is an echo")
    point = event.find("point")
    return Whereabouts(
        uid,
        type_,
        _call_sign(event),
        values.point_of(event),
        values.time_of(event),
        accuracy=None if point is None else values.measure(point.get("ce")) or None,
        course=values.measure(attribute(event, "track", "course"), 360),
        speed=values.measure(attribute(event, "track", "speed")),
        app=line(attribute(event, "takv", "platform"), 40),
        team=line(attribute(event, "__group", "name"), 20),
        is_device=_is_a_device(event),
    )


def _drawing(event: Element, uid: str, type_: str, remarks: str) -> Message:
    label = _call_sign(event, 200)
    try:
        geometry = shapes.geometry_of(event)
    except shapes.Shapeless as reason:
        return Unusable(f"{label or 'Your drawing'} was not placed, because {reason}.")
    return Drawing(uid, type_, label, remarks, geometry, _look(event, type_), _addressed(event))


def _look(event: Element, type_: str) -> str:
    point = values.point_of(event)
    kept = Element("look", {"type": type_} | ({"at": f"{point.y},{point.x}"} if point else {}))
    for each in event.iterfind("detail/*"):
        if each.tag in _LOOK and _draws(each):
            each.tail = None
            kept.append(each)
    look = tostring(kept, "unicode")
    return look if len(look.encode()) <= _LONGEST_LOOK else ""


def _draws(detail: Element) -> bool:
    """Any other link names the device that made the thing."""
    return detail.tag != "link" or "point" in detail.attrib or "line" in detail.attrib


def _addressed(event: Element, *uids: str) -> Addressed:
    named = event.findall("detail/marti/dest")
    return Addressed(
        frozenset(filter(None, [*uids, *(line(each.get("uid"), LONGEST_UID) for each in named)])),
        frozenset(filter(None, (line(each.get("callsign"), LONGEST_CALL_SIGN) for each in named))),
    )


def _chat(event: Element, uid: str, text: str) -> Message:
    group = event.find("detail/__chat/chatgrp")
    members = {} if group is None else group.attrib
    sender = line(members.get("uid0") or attribute(event, "link", "uid"), LONGEST_UID)
    if is_ours(sender) or not text:
        return Ignored("it is an echo, or says nothing")
    room = attribute(event, "__chat", "id") or attribute(event, "__chat", "chatroom") or EVERYONE
    others = [each for name, each in members.items() if name.startswith("uid") and name != "uid0"]
    to = _addressed(event) if room == EVERYONE else _addressed(event, room, *others)
    return Chat(
        line(attribute(event, "__chat", "messageId") or uid.rpartition(".")[2] or uid, LONGEST_UID),
        sender,
        line(attribute(event, "__chat", "senderCallsign"), LONGEST_CALL_SIGN),
        text,
        to,
    )


def _emergency(event: Element, uid: str, type_: str) -> Message:
    if is_ours(uid):
        return Ignored("it is about an alarm of MACS's own")
    if type_ == "b-a-o-can" or attribute(event, "emergency", "cancel").lower() == "true":
        linked = (line(each.get("uid"), LONGEST_UID) for each in event.iterfind("detail/link"))
        return Cancellation((uid, *filter(None, linked)), values.time_of(event))
    call_sign = event.findtext("detail/emergency", "").strip() or _call_sign(event, 200)
    return Emergency(
        uid,
        _EMERGENCIES.get(type_) or line(attribute(event, "emergency", "type"), 40) or "Emergency",
        line(call_sign.removesuffix("-Alert"), LONGEST_CALL_SIGN),
        values.point_of(event),
        values.time_of(event),
        is_geofence=type_.startswith("b-a-g"),
    )

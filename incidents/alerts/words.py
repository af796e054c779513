"""How the journal speaks of alerts."""

from collections.abc import Sequence
from datetime import datetime
from textwrap import shorten
from zoneinfo import ZoneInfo

from incidents.alerts.models import Alert, State
from incidents.cap.vocabulary import EXERCISE_MARK
from macs.journal.act import Act
from macs.journal.words import listed

_NOT_ACTUAL = {
    "Test": "a test",
    "Exercise": "part of an exercise",
    "Draft": "a draft",
    "System": "a system message",
}
_ENDED: dict[str, str] = {
    State.REPLACED: "was replaced by an update",
    State.CANCELLED: "was cancelled",
    State.EXPIRED: "expired",
    State.ALL_CLEAR: "gave the all-clear",
    State.WITHDRAWN: "left its feed",
}


def title(alert: Alert) -> str:
    mark = EXERCISE_MARK if alert.status == "Exercise" else ""
    return f"{mark}{alert.event[:1].upper()}{alert.event[1:]}"


def arrival(act: Act, alert: Alert, ended: Sequence[Alert] = ()) -> str:
    """It names only those of `ended` that every reader of `alert` may see."""
    names = sorted({title(each) for each in ended if each.readers.takes_in(alert.readers)})
    if alert.state == State.ACTIVE:
        place = f" for {shorten(alert.area, 120, placeholder='…')}" if alert.area else ""
        start = alert.begins_at if alert.begins_at and alert.begins_at > act.now else None
        times = f" from {_time(act, start)}" if start else ""
        times += f" until {_time(act, alert.ends_at)}" if alert.ends_at else ""
        said = f"{title(alert)}{place}{times and f',{times}'}, issued by {alert.issuer}"
        return f"{said}. It replaces the earlier {listed(names)}" if names else said
    if alert.kind == "Cancel" and names:
        return f"{listed(names)} cancelled by {alert.issuer}"
    said = f"{title(alert)} from {alert.issuer} {standing(act, alert)}"
    return f"{said}. It ends the earlier {listed(names)}" if names else said


def standing(act: Act, alert: Alert) -> str:
    """What follows its title."""
    if alert.state == State.ACTIVE:
        return f"was dismissed by {alert.dismissed_by}" if alert.dismissed_by else "is in force"
    if alert.state == State.NOT_ACTUAL:
        return f"is {_NOT_ACTUAL[alert.status]}, so it is not in force"
    if alert.state != State.NOTED:
        return f"{ending(act, alert)}, so it is not in force"
    if alert.kind == "Cancel":
        return "is kept, in case what it cancels arrives later"
    return "is kept, and puts nothing in force"


def ending(act: Act, alert: Alert) -> str:
    return f"{_ENDED[alert.state]} at {_time(act, alert.ended_at or act.now)}"


def _time(act: Act, moment: datetime) -> str:
    """With its year if that is not this one, as in an old file."""
    zone = ZoneInfo(act.operation.time_zone)
    year = moment.astimezone(zone).year
    return act.clock(moment) + ("" if year == act.now.astimezone(zone).year else f" {year}")

"""Alerts on one operation's board: adding a file, dismissing one, and expiry."""

from typing import Any

from rest_framework import serializers

from incidents.alerts import gist, lifecycle, words
from incidents.alerts.models import Alert, State
from incidents.cap import reading
from incidents.cap.received import Message, UnreadableAlert
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT
from macs.api.inputs import Text
from macs.api.problems import Conflict
from macs.journal.access import ANY_MEMBER, TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.timers import Lapsed
from macs.journal.words import counted

WITH_A_MAP = (INCIDENT, AREA_COMMAND, EOC)
_MOST_AT_ONCE, _MOST_TOLD = 100, 3


class CapDocument(serializers.CharField):
    """Read here, so that it is done before the operation is locked."""

    def run_validation(self, data: Any = serializers.empty) -> Any:
        if not isinstance(data, str):
            raise serializers.ValidationError("Expected a CAP alert, as XML text.")
        try:
            messages = reading.read(data.encode(errors="replace"))
        except UnreadableAlert as error:
            raise serializers.ValidationError(str(error)) from None
        if len(messages) > _MOST_AT_ONCE:
            raise serializers.ValidationError(f"It has more than {_MOST_AT_ONCE} alerts. Split it.")
        return messages


class AddAlertInput(ActionInput):
    xml = CapDocument(source="messages", help_text="CAP 1.1 or 1.2, alone or in an envelope.")
    name = Text(200, required=False, help_text="Of the file, or of wherever else it came from.")
    caveat = Text(500, required=False, help_text="A doubt about it, shown among its warnings.")


class AlertInput(ActionInput):
    id = Reference(Alert, source="alert")


@action("alert.add", input=AddAlertInput, by=ANY_MEMBER, on=WITH_A_MAP)
def add_alert(act: Act, *, messages: list[Message], name: str = "a file", caveat: str = "") -> str:
    """Take in an alert that someone else has issued, or its update or cancellation.

    One that is not in force is kept too, and the summary says why it is not.
    """
    said, known = [], []
    for message in sorted(messages, key=lambda each: each.sent):
        alert = gist.record_of(message, act.agency, source=name)
        alert.warnings += [caveat] if caveat else []
        if not (had := lifecycle.here(act).filter(key=alert.key).first()):
            said.append(words.arrival(act, alert, lifecycle.receive(act, alert)))
        elif not act.viewer.sees(had.readers) and had.infos == alert.infos:
            # Another agency was sent the same restricted alert.
            act.update(had, audience=had.readers.including(act.agency))
            said.append(words.arrival(act, had))
        else:
            known.append(had)
    if not said:
        seen = [each for each in known if act.viewer.sees(each.readers)]
        how = "".join(f" {words.title(each)} {words.standing(act, each)}." for each in seen[:1])
        raise Conflict("alert-known", f"This has been added already.{how}")
    if len(said) <= _MOST_TOLD:
        return ". ".join(said)
    added = [
        each for each in act.changes_to(Alert).values() if each and act.viewer.sees(each.readers)
    ]
    in_force = sum(each.in_force for each in added)
    return f"{counted(len(said), 'alert')} read from {name}, with {in_force} in force"


@action("alert.dismiss", input=AlertInput, by=ANY_MEMBER, undoable=True, on=WITH_A_MAP)
def dismiss_alert(act: Act, *, alert: Alert) -> str:
    """Take an alert off this operation's board and map. An update of it will still be shown."""
    require_in_force(act, alert)
    act.edit(alert, dismissed_by=act.speaker)
    return f"{words.title(alert)} dismissed"


@action("alert.restore", input=AlertInput, by=ANY_MEMBER, undoable=True, on=WITH_A_MAP)
def restore_alert(act: Act, *, alert: Alert) -> str:
    """Put back an alert that was dismissed, unless it has ended since."""
    if alert.state != State.ACTIVE or not alert.dismissed_by:
        raise Conflict("not-dismissed", f"{words.title(alert)} {words.standing(act, alert)}.")
    act.edit(alert, dismissed_by="")
    return f"{words.title(alert)} put back"


@action(lifecycle.EXPIRE, input=AlertInput, by=TIMER)
def expire_alert(act: Act, *, alert: Alert) -> str:
    if alert.state != State.ACTIVE:
        raise Lapsed
    lifecycle.settle(act, alert)
    if alert.state == State.ACTIVE:
        return f"Part of an alert has expired. It goes on as {words.arrival(act, alert)}"
    return f"{words.title(alert)} {words.ending(act, alert)}"


def require_in_force(act: Act, alert: Alert) -> None:
    if not alert.in_force:
        raise Conflict("not-in-force", f"{words.title(alert)} {words.standing(act, alert)}.")

"""Significant events: what an EOC is told of, out of all that happens."""

from uuid import UUID, uuid4

from incidents.eoc.actions.running import HERE, SUPPORTED
from incidents.eoc.models import SignificantEvent
from incidents.scene.models import EOC
from macs.api.inputs import Text, Whole
from macs.api.problems import Conflict, Invalid, NotFound, Refusal
from macs.journal import history, mirrors, oversight
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.audiences import EVERY_PARTICIPANT
from macs.journal.inputs import NewRecordInput
from macs.journal.registry import action


class PassUpInput(NewRecordInput):
    seq = Whole(min_value=1, max_value=2**53, required=False, help_text="An entry to repeat, or:")
    text = Text(4000, multiline=True, required=False)


class LogEventInput(NewRecordInput):
    text = Text(4000, multiline=True)


@action("event.pass_up", input=PassUpInput, by=ANY_MEMBER, on=SUPPORTED)
def pass_up(act: Act, *, id: UUID | None = None, seq: int = 0, text: str = "") -> str:
    """Put an entry of this journal, or a line of your own, on the board of the EOC above."""
    if bool(seq) == bool(text):
        raise Invalid({"seq": "Give either `seq` or `text`."})
    if not (eoc := oversight.overseer_of(act.operation.id, EOC)):
        raise Conflict("not-linked", "No EOC supports this. Link one first.")
    event = _event(act, id, text)
    if seq:
        _repeat(act, event, seq)
    mirrors.make(act, event, [eoc.overseer_id], f"{act.operation.name}: {event.text}")
    return f"Passed up to {eoc.name}: {event.text}"


@action("event.log", input=LogEventInput, by=ANY_MEMBER, on=HERE)
def log_event(act: Act, *, text: str, id: UUID | None = None) -> str:
    """Add a significant event that no linked operation has reported."""
    return mirrors.make(act, _event(act, id, text), [], "").text


def _event(act: Act, id_: UUID | None, text: str) -> SignificantEvent:
    return SignificantEvent(
        event_id=id_ or uuid4(),
        origin=act.operation,
        origin_name=act.operation.name,
        text=text,
        at=act.occurred_at,
        reported_by=act.speaker,
    )


def _repeat(act: Act, event: SignificantEvent, seq: int) -> None:
    source = history.event_at(act.operation.id, seq)
    if source is None or not source.shown_to(act.viewer)["changes"]:
        raise NotFound("This operation has no such entry.")
    shown = source.shown_to(EVERY_PARTICIPANT)
    if shown["withheld"] or not shown["changes"]:
        raise Refusal(
            "restricted", "Not every agency may read this entry. Word a line that can go."
        )
    if SignificantEvent.objects.filter(operation=act.operation, origin=act.operation, seq=seq):
        raise Conflict("passed-already", "This has been passed up already.")
    behind = [each.record_id for each in source.changes if each.position not in source.aside]
    event.draws_on = sorted({str(id_) for id_ in (*behind, *(each[1] for each in source.cited))})
    event.seq, event.text, event.at = seq, shown["summary"], source.entry.occurred_at

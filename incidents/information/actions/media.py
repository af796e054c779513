"""Talking points, the log of inquiries and rumours, and the schedule of briefings."""

from collections.abc import Sequence
from typing import Any

from incidents.doctrine import engine
from incidents.information import rules
from incidents.information.actions.drafting import BY_A_PIO
from incidents.information.models import Inquiry, InquiryKind, MediaBriefing, TalkingPoint, Verdict
from incidents.scene.models import EVERY_KIND
from macs.api.inputs import Choice, Many, Moment, Text
from macs.api.problems import Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action


class ToBeSaidFields(ActionInput):
    not_people = Many(child=Text(60), required=False, max_length=20, help_text="As in a release.")


class AddTalkingPointInput(NewRecordInput, ToBeSaidFields):
    text = Text(1000)
    question = Text(
        300, required=False, allow_blank=True, help_text="If it is only for when asked."
    )


class TalkingPointInput(ActionInput):
    id = Reference(TalkingPoint, source="point")


class EditTalkingPointInput(TalkingPointInput, ToBeSaidFields):
    text = Text(1000, required=False)
    question = Text(300, required=False, allow_blank=True)


class LogInquiryInput(NewRecordInput):
    kind = Choice(InquiryKind.values)
    text = Text(2000, multiline=True)
    source = Text(
        200, required=False, allow_blank=True, help_text="Who asks, or where it was seen."
    )  # type: ignore[assignment]
    contact = Text(200, required=False, allow_blank=True)
    due_at = Moment(required=False, allow_null=True, help_text="The reporter's deadline.")


class AnswerInquiryInput(ToBeSaidFields):
    id = Reference(Inquiry, source="inquiry")
    answer = Text(2000, multiline=True)
    verdict = Choice(Verdict.values, required=False, help_text="A rumour needs one.")


class BriefingFields(ActionInput):
    place = Text(200, required=False, allow_blank=True)
    speakers = Text(300, required=False, allow_blank=True)


class ScheduleBriefingInput(NewRecordInput, BriefingFields):
    title = Text(200, required=False)
    at = Moment()


class MediaBriefingInput(ActionInput):
    id = Reference(MediaBriefing, source="briefing")


class EditBriefingInput(MediaBriefingInput, BriefingFields):
    title = Text(200, required=False)
    at = Moment(required=False)


@action("talking_point.add", input=AddTalkingPointInput, undoable=True, **BY_A_PIO)
def add_talking_point(act: Act, *, not_people: Sequence[str] = (), **fields: Any) -> str:
    """Write down something that every spokesperson should say alike. It is not published."""
    point = TalkingPoint(written_by=act.speaker, written_at=act.occurred_at, **fields)
    _require_no_name(act, [point.question, point.text], not_people)
    return f"Talking point: {act.add(point).text}"


@action("talking_point.edit", input=EditTalkingPointInput, undoable=True, **BY_A_PIO)
def edit_talking_point(
    act: Act, *, point: TalkingPoint, not_people: Sequence[str] = (), **fields: Any
) -> str:
    """Reword a talking point."""
    require_a_change(fields, "text or question")
    act.edit(point, written_by=act.speaker, written_at=act.occurred_at, **fields)
    _require_no_name(act, [point.question, point.text], not_people)
    return f"Talking point is now: {point.text}"


@action("talking_point.remove", input=TalkingPointInput, undoable=True, **BY_A_PIO)
def remove_talking_point(act: Act, *, point: TalkingPoint) -> str:
    """Withdraw a talking point."""
    act.remove(point)
    return f"No longer to be said: {point.text}"


@action(
    "inquiry.log",
    input=LogInquiryInput,
    by=ANY_MEMBER,
    undoable=True,
    on=EVERY_KIND,
    when_closed=True,
)
def log_inquiry(act: Act, **fields: Any) -> str:
    """Note a reporter's question or a rumour. Anyone who hears one may."""
    inquiry = act.add(Inquiry(number=act.next_number(Inquiry), logged_at=act.occurred_at, **fields))
    return f"{_title(inquiry)}{inquiry.source and f', from {inquiry.source}'}: {inquiry.text}"


@action("inquiry.answer", input=AnswerInquiryInput, undoable=True, **BY_A_PIO)
def answer_inquiry(
    act: Act, *, inquiry: Inquiry, answer: str, verdict: str = "", not_people: Sequence[str] = ()
) -> str:
    """Record what was said in reply, in place of any earlier answer."""
    if bool(verdict) != (inquiry.kind == InquiryKind.RUMOUR):
        raise Invalid({"verdict": "A rumour is found true or false, and a question is not."})
    _require_no_name(act, [answer], not_people)
    act.edit(inquiry, answer=answer, verdict=verdict)
    act.update(inquiry, answered_by=act.speaker, answered_at=act.occurred_at)
    found = f"is {verdict.replace('_', ' ')}" if verdict else "answered"
    return f"{_title(inquiry)} {found}: {answer}"


@action("briefing.schedule", input=ScheduleBriefingInput, undoable=True, **BY_A_PIO)
def schedule_briefing(act: Act, *, title: str = "Media briefing", **fields: Any) -> str:
    """Put a briefing on the schedule. To tell the public of it, publish a release."""
    return _in_full(act, act.add(MediaBriefing(title=title, **fields)), "set for")


@action("briefing.edit", input=EditBriefingInput, undoable=True, **BY_A_PIO)
def edit_briefing(act: Act, *, briefing: MediaBriefing, **fields: Any) -> str:
    """Move a briefing, or change who speaks."""
    require_a_change(fields, "title, at, place or speakers")
    act.edit(briefing, **fields)
    return _in_full(act, briefing, "is now at")


@action("briefing.cancel", input=MediaBriefingInput, undoable=True, **BY_A_PIO)
def cancel_briefing(act: Act, *, briefing: MediaBriefing) -> str:
    """Take a briefing off the schedule."""
    act.remove(briefing)
    return f"{briefing.title} at {act.clock(briefing.at)} cancelled"


def _require_no_name(act: Act, texts: list[str], not_people: Sequence[str]) -> None:
    engine.apply(act, rules.names_withheld([act.operation.id], texts, not_people))


def _title(inquiry: Inquiry) -> str:
    return f"{'Rumour' if inquiry.kind == InquiryKind.RUMOUR else 'Media inquiry'} {inquiry.number}"


def _in_full(act: Act, briefing: MediaBriefing, verb: str) -> str:
    place = briefing.place and f", at {briefing.place}"
    return f"{briefing.title} {verb} {act.clock(briefing.at)}{place}"

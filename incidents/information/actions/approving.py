"""A release's way from draft to the public."""

from typing import Any

from incidents.doctrine import engine
from incidents.doctrine.engine import RULES
from incidents.information import approvals, publishing
from incidents.information.actions.drafting import (
    BY_A_PIO,
    PressReleaseInput,
    noun_for,
    require_fit,
)
from incidents.information.approvals import Approval
from incidents.information.models import FINAL, Release, ReleaseStatus
from incidents.organization import authority
from incidents.unified.voices import VoiceFields
from macs.agencies.models import Agency
from macs.api.inputs import Text, Whole
from macs.api.problems import Conflict, Forbidden, Invalid, Refusal
from macs.api.rendering import timestamp
from macs.journal import mirrors
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.audiences import EVERY_PARTICIPANT
from macs.journal.models import Head
from macs.journal.registry import action

_BY_A_COMMANDER: dict[str, Any] = {**BY_A_PIO, "by": ANY_MEMBER}


class ApproveReleaseInput(PressReleaseInput, VoiceFields):
    revision = Whole(min_value=1, max_value=2**31, help_text="The one that the commander read.")


class ReturnReleaseInput(PressReleaseInput, VoiceFields):
    remarks = Text(1000)


@action("release.submit", input=PressReleaseInput, **BY_A_PIO)
def submit_release(act: Act, *, release: Release) -> str:
    """Send a draft to the commanders of each operation that it is about."""
    if release.status != ReleaseStatus.DRAFT:
        raise Conflict("submitted-already", "It has been sent for approval already.")
    release.status, release.remarks = ReleaseStatus.REVIEW, ""
    require_fit(act, release)
    return _moved_on(act, release, "sent for approval")


@action("release.approve", input=ApproveReleaseInput, **_BY_A_COMMANDER)
def approve_release(act: Act, *, release: Release, revision: int, **voice: Any) -> str:
    """Give one commander's approval, in the operation that they command.

    A commander gives it from their own account. Anyone else records it as `heard`.
    """
    commander, heard_by = _own_say(act, release, **voice)
    approval = approvals.asked_of(release, commander)
    if revision != release.revision:
        raise Conflict("edited", "It has been edited since you read it. Read it again.")
    if approval["given_at"]:
        raise Conflict("approved-already", f"{approval['commander']} has approved it already.")
    require_fit(act, release)
    approval |= {"given_at": timestamp(act.occurred_at), "heard_by": heard_by}
    return _moved_on(act, release, f"approved by {_signed(approval, heard_by)}")


@action("release.return", input=ReturnReleaseInput, **_BY_A_COMMANDER)
def return_release(act: Act, *, release: Release, remarks: str, **voice: Any) -> str:
    """Send it back to its writers, which clears every approval."""
    by = _signed(*_own_say(act, release, **voice))
    release.status, release.remarks = ReleaseStatus.DRAFT, f"{by}: {remarks}"[:1300]
    return _moved_on(act, release, f"sent back by {release.remarks}")


@action("release.publish", input=PressReleaseInput, **BY_A_PIO)
def publish_release(act: Act, *, release: Release) -> Summary:
    """Put an approved release on the public page and in the feeds. MACS does not send to IPAWS."""
    if release.status == ReleaseStatus.PUBLISHED:
        raise Conflict("published-already", "This version is public already.")
    _reckon(act, release)
    engine.apply(act, approvals.release_approved(release))
    require_fit(act, release)
    _require_open_places(release)
    made = publishing.publish(act, release)
    said = f"{noun_for(release)} {release.title} published"
    published = {"version": made.version, "published_at": made.published_at}
    with act.in_passing():
        mirrors.change(act, release, said, status=ReleaseStatus.PUBLISHED, **published)
    return Summary(said, said)


def _reckon(act: Act, release: Release) -> None:
    for name, value in approvals.reckoned(act, release).items():
        setattr(release, name, value)


def _moved_on(act: Act, release: Release, deed: str) -> str:
    _reckon(act, release)
    said = f"{noun_for(release)} {release.title} {deed}"
    if release.status == ReleaseStatus.REVIEW:
        said += f". Awaiting {approvals.awaited(release)}"
    elif release.status == ReleaseStatus.APPROVED:
        said += ". It may be published"
    mirrors.change(act, release, said)
    return said


def _own_say(
    act: Act, release: Release, agency: Agency | None = None, heard: bool = False
) -> tuple[Approval, str]:
    """The commander whose word the caller gives, and the caller's name if they only heard it."""
    if release.status not in (ReleaseStatus.REVIEW, ReleaseStatus.APPROVED):
        raise Conflict("not-in-review", "It is not with the commanders.")
    _reckon(act, release)
    if act.operation.id not in release.subjects:
        raise Forbidden(f"It is approved at {release.about[0]['name']}, by whoever commands there.")
    here = list(approvals.commanders(act))
    if not here[0]["agency"]:
        raise Refusal("no-command", "Nobody has command. Establish it first.")
    named = [each for each in here if not agency or each["agency"] == agency.code]
    for each in named:
        whole_agency = approvals.is_over(act) and act.acts_for(each["agency"])
        if each["person"] == str(act.caller.id) or whole_agency:
            return each, act.caller.name if whole_agency else ""
    named = named if len(named) < 2 else [each for each in named if each["agency"] == act.agency]
    if not named:
        raise Invalid({"agency": "Name an agency that has a commander here."})
    (approval,) = named
    if not (act.acts_for(approval["agency"]) or authority.runs(act, None)):
        raise Forbidden(f"Only {approval['commander']}, or the command post, may do this.")
    if not heard:
        raise RULES["release-approved"].refusal(
            f"That is for {approval['commander']} to say. If they told you so, record it as heard."
        )
    return approval, act.caller.name


def _signed(approval: Approval, heard_by: str) -> str:
    return f"{approval['commander']}{heard_by and f' (recorded by {heard_by})'}"


def _require_open_places(release: Release) -> None:
    names = {} if release.change in FINAL else {each["id"]: each["name"] for each in release.places}
    for id_, readers in Head.objects.filter(record_id__in=names).values_list(
        "record_id", "readers"
    ):
        if not EVERY_PARTICIPANT.sees(readers):
            raise Refusal("restricted", f"{names[str(id_)]} has been restricted. Take it out.")

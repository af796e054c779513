"""Writing a release, its translations, and each later version."""

from typing import Any
from uuid import UUID, uuid4

from django.conf.locale import LANG_INFO

from incidents.cap import vocabulary as cap
from incidents.doctrine import engine
from incidents.information import approvals, places, publishing, rules
from incidents.information.authority import PIO
from incidents.information.facts import Facts
from incidents.information.models import (
    FINAL,
    TEXTS,
    WORDING,
    Edit,
    Publication,
    Release,
    ReleaseStatus,
)
from incidents.information.shapes import AlertTerms, Language
from incidents.scene.models import EVERY_KIND, INCIDENT, JIC
from macs.agencies.models import Agency
from macs.api.inputs import Choice, Flag, Id, Many, Text
from macs.api.problems import Conflict, Invalid, Refusal
from macs.journal import mirrors, oversight
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.models import Operation
from macs.journal.registry import action

# The last word on an incident is often said after it has closed.
BY_A_PIO: dict[str, Any] = {"by": PIO, "on": EVERY_KIND, "when_closed": True}
_MOST_LANGUAGES = 20


class TextFields(ActionInput):
    headline = Text(160, required=False)
    body = Text(8000, multiline=True, required=False, allow_blank=True)
    instruction = Text(2000, multiline=True, required=False, allow_blank=True)
    short_text = Text(cap.SHORT_TEXT, required=False, allow_blank=True, help_text="For any phone.")
    long_text = Text(cap.LONG_TEXT, required=False, allow_blank=True)
    submit = Flag(required=False, help_text="Send it for approval at once.")


class ReleaseFields(TextFields):
    language = Language(required=False, help_text="`en-US` unless given.")
    life_safety = Flag(required=False, help_text="A warning, which any one commander may approve.")
    issuer = Text(200, required=False, help_text="The JIC or your agency, unless given.")
    contact = Text(200, required=False, allow_blank=True, help_text="For the public.")
    places = Many(child=Id(), required=False, max_length=200, help_text="From `release-sources/`.")
    alert = AlertTerms(required=False, allow_null=True, help_text="Makes it a CAP alert as well.")
    not_people = Many(
        child=Text(60),
        required=False,
        max_length=20,
        help_text="Words that match a withheld name, and here mean something else.",
    )


class DraftReleaseInput(NewRecordInput, ReleaseFields):
    about = Many(
        child=Id(), required=False, max_length=100, help_text="In a JIC: linked operations."
    )


class PressReleaseInput(ActionInput):
    id = Reference(Release, source="release")


class LaterVersionFields(PressReleaseInput):
    change = Choice(
        [each for each in Edit.values if each != Edit.FIRST],
        required=False,
        help_text="What the next version is. Needed to start on one that has been published.",
    )
    note = Text(1000, required=False, allow_blank=True, help_text="What has changed, and why.")


class EditReleaseInput(LaterVersionFields, ReleaseFields):
    pass


class TranslateInput(PressReleaseInput, TextFields):
    language = Language()
    headline = Text(160, required=False, allow_blank=True, help_text="Blank removes this language.")
    note = Text(1000, required=False, allow_blank=True)


@action("release.draft", input=DraftReleaseInput, **BY_A_PIO)
def draft_release(
    act: Act,
    *,
    id: UUID | None = None,
    about: list[UUID] | None = None,
    submit: bool = False,
    **fields: Any,
) -> str:
    """Start a release. With no headline, it is written from the facts that have been cleared."""
    subjects = _subjects(act, about)
    if "headline" not in fields:
        fields = {**_from_the_facts(subjects), **fields}
    own = act.operation if act.operation.kind == JIC else Agency.objects.get(code=act.agency)
    chosen = fields.pop("places", [])
    release = Release(
        release_id=id or uuid4(),
        origin=act.operation,
        origin_name=act.operation.name,
        about=[{"id": str(each.id), "name": each.name} for each in subjects],
        author=act.speaker,
        revision=0,
        **{"issuer": own.name, **fields},
    )
    release.places = _copied(release, chosen)
    said = _finish(act, release, "drafted", submit=submit)
    mirrors.make(act, release, release.subjects, said)
    return said


@action("release.edit", input=EditReleaseInput, **BY_A_PIO)
def edit_release(act: Act, *, release: Release, submit: bool = False, **fields: Any) -> str:
    """Change a release, which clears every approval.

    For one that has been published this starts its next version: an update, a correction, a
    retraction or its end. The public sees the last version until that is published in turn.
    """
    require_a_change(fields, "headline, body, places or the like")
    last = publishing.latest(release.release_id)
    starting = release.status == ReleaseStatus.PUBLISHED
    _require_amendable(last, fields.get("change", None if starting else release.change))
    if not last and (fields.get("change") or fields.get("note")):
        raise Invalid({"change": "It has not been published, so there is nothing to amend."})
    if last and last.alert and fields.get("alert", release.alert) is None:
        raise Invalid({"alert": "It has gone out as an alert. End or retract it instead."})
    if "places" in fields:
        fields["places"] = _copied(release, fields["places"])
    changed = act.edit(release, **fields)
    if starting:
        _start_on(release, fields.get("note", ""))
        changed.add("change")
    if last and release.change in FINAL:
        release.life_safety = last.life_safety  # What is withdrawn is what was published.
        if "change" in changed:  # A cancellation must not tell every phone to leave once more.
            silent = {"short_text": "", "long_text": ""}
            act.update(release, **{name: fields.get(name, "") for name in silent})
            release.translations = [each | silent for each in release.translations]
    # An update that changes no word, such as one more shelter, is as true in every language.
    unsaid = set() if release.change == Edit.UPDATE else {"change", "note"}
    if changed & ({*TEXTS} - {"note"} | unsaid):
        release.translations = [each | {"outdated": True} for each in release.translations]
    mirrors.change(act, release, said := _finish(act, release, "edited", submit=submit))
    return said


@action("release.translate", input=TranslateInput, **BY_A_PIO)
def translate_release(
    act: Act, *, release: Release, language: str, submit: bool = False, **texts: str
) -> str:
    """Add or replace one language, which clears every approval.

    A translation is left out of what is published if the original changes after it, and its next
    one starts blank. Give the texts that were translated in `meta.was`, in case they have changed.
    """
    act.expect(release, TEXTS)
    if release.status == ReleaseStatus.PUBLISHED:
        _require_amendable(publishing.latest(release.release_id), Edit.UPDATE)
        release.change = Edit.UPDATE
        _start_on(release, "")
    others = {each["language"]: each for each in release.translations}
    earlier = others.pop(language, None)
    kept = earlier if earlier and not earlier["outdated"] else dict.fromkeys(TEXTS, "")
    translation = {**kept, **texts, "language": language, "outdated": False}
    if not (translation["headline"] or (earlier and "headline" in texts)):
        raise Invalid({"headline": "A translation needs a headline."})
    if translation["headline"]:
        others[language] = translation
    if len(others) > _MOST_LANGUAGES:
        raise Invalid({"language": f"A release may have {_MOST_LANGUAGES} translations."})
    release.translations = [others[each] for each in sorted(others)]
    name = LANG_INFO.get(language.lower(), {}).get("name", language)
    deed = f"translated into {name}" if language in others else f"no longer in {name}"
    mirrors.change(act, release, said := _finish(act, release, deed, submit=submit))
    return said


@action("release.discard", input=PressReleaseInput, **BY_A_PIO)
def discard_release(act: Act, *, release: Release) -> str:
    """Throw away what has not been published. One that has been goes back to its last version."""
    if release.status == ReleaseStatus.PUBLISHED:
        raise Conflict("published-already", "It is public. Correct, retract or end it instead.")
    if not (last := publishing.latest(release.release_id)):
        mirrors.discard(act, release, said := f"The draft {release.title} was discarded")
        return said
    wording = {name: getattr(last, name) for name in WORDING}
    said = f"The unpublished changes to “{last.headline}” were discarded"
    back = {"status": ReleaseStatus.PUBLISHED, "approvals": [], "remarks": ""}
    mirrors.change(act, release, said, revision=release.revision + 1, **back, **wording)
    return said


def require_fit(act: Act, release: Release) -> None:
    """All that is checked again before it is approved, and again before it is published."""
    engine.apply(act, rules.release_names_nobody(release))
    _require_no_stale_mark(release)
    unexplained = release.change not in (Edit.FIRST, Edit.UPDATE) and not release.note
    if unexplained and release.status != ReleaseStatus.DRAFT:
        raise Invalid({"note": f"Tell the public the reason for the {release.change}."})
    if any(each["language"] == release.language for each in release.translations):
        raise Invalid({"language": f"It cannot be in {release.language} twice."})
    if act.operation.exercise:
        own = {name: getattr(release, name) for name in TEXTS}
        for name, most in {"short_text": cap.SHORT_TEXT, "long_text": cap.LONG_TEXT}.items():
            room = most - len(cap.EXERCISE_MARK)
            if any(len(each[name]) > room for each in (own, *release.translations)):
                raise Invalid({name: f"In an exercise it may have {room} characters."})


def _finish(act: Act, release: Release, deed: str, *, submit: bool) -> str:
    had_approval = any(each["given_at"] for each in release.approvals)
    release.status = ReleaseStatus.REVIEW if submit else ReleaseStatus.DRAFT
    release.revision, release.edited_at = release.revision + 1, act.occurred_at
    release.remarks = "" if submit else release.remarks
    for name, value in approvals.reckoned(act, release, afresh=True).items():
        setattr(release, name, value)
    require_fit(act, release)
    said = f"{noun_for(release)} {release.title} {deed}"
    said += ", which clears its approval" if had_approval else ""
    return f"{said}. Awaiting {approvals.awaited(release)}" if submit else said


def noun_for(release: Release) -> str:
    noun = "warning" if release.life_safety else "release"
    later = {Edit.UPDATE: "Update to", Edit.CORRECTION: "Correction to"}
    if release.change == Edit.FIRST:
        return noun.capitalize()
    return f"{later.get(Edit(release.change), f'{release.change.capitalize()} of')} the {noun}"


def _require_amendable(last: Publication | None, change: str | None) -> None:
    """The words of one that has ended are still public, so it can yet be retracted."""
    if last and last.change in FINAL and (last.change, change) != (Edit.END, Edit.RETRACTION):
        raise Conflict("withdrawn-already", "It has been withdrawn. Draft a new release.")
    if not change:
        raise Invalid({"change": "It is public. Say whether this updates, corrects or ends it."})


def _start_on(release: Release, note: str) -> None:
    release.note, release.approvals = note, []
    release.translations = [each | {"note": ""} for each in release.translations]


def _require_no_stale_mark(release: Release) -> None:
    """The mark of an exercise never comes off, and would keep real news off the public page."""
    last = publishing.latest(release.release_id)
    drills = Operation.objects.filter(id__in=release.subjects, exercise=True)
    if last and last.exercise and release.change not in FINAL and not drills.exists():
        raise Refusal("exercise-and-real", "It went out as an exercise. Draft a new release.")


def _subjects(act: Act, about: list[UUID] | None) -> list[Operation]:
    if act.operation.kind != JIC:
        if about not in (None, [act.operation.id]):
            raise Invalid({"about": "Only a JIC drafts a release about other operations."})
        return [act.operation]
    linked = oversight.overseen_by(act.operation.id)
    about = about or (linked if len(linked) == 1 else [])
    if not about or not set(about) <= set(linked):
        raise Invalid({"about": "Name one or more of the operations that this JIC supports."})
    return [act.elsewhere(id_).operation for id_ in about]


def _from_the_facts(subjects: list[Operation]) -> dict[str, str]:
    sheets = [Facts(each.id) for each in subjects if each.kind == INCIDENT]
    if not (headline := next(filter(None, (each.headline() for each in sheets)), "")):
        raise Invalid({"headline": "Write one, or have Command clear the type, date and time."})
    body = "\n\n".join(filter(None, (each.body() for each in sheets)))
    return {"headline": headline, "body": body}


def on_offer(release: Release) -> dict[str, places.Place]:
    """The places of those that it is about, and the shelters of any that its origin supports."""
    subjects = release.subjects
    found = places.of({*subjects, *oversight.overseen_by(release.origin_id)})
    return {
        place["id"]: place
        for id_, each in found.items()
        for place in each
        if id_ in subjects or place["category"] == "shelter"
    }


def _copied(release: Release, ids: list[UUID]) -> list[places.Place]:
    """As they are on the map now. One that has left the map since it was chosen stays as it was."""
    known = {each["id"]: each for each in release.places} | (on_offer(release) if ids else {})
    if any(str(id_) not in known for id_ in ids):
        raise Invalid({"places": "One of these is restricted, has gone, or is not for the public."})
    return [known[str(id_)] for id_ in ids]

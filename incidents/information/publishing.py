"""Makes a release public, and takes its last version's place."""

from typing import Any
from uuid import UUID

from incidents.information.models import (
    FINAL,
    TEXTS,
    WORDING,
    Edit,
    Edition,
    Publication,
    Release,
)
from macs.api.rendering import timestamp
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS

_LEFT_OF_A_RETRACTION = ("headline", "note")


def latest(release_id: UUID) -> Publication | None:
    return Publication.objects.filter(release_id=release_id).order_by("version").last()


def publish(act: Act, release: Release) -> Publication:
    last, concerned = latest(release.release_id), {release.origin_id, *release.subjects}
    publication = Publication(
        release_id=release.release_id,
        version=release.version + 1,
        operations=sorted({*map(str, concerned), *(last.operations if last else ())}),
        exercise=bool(last and last.exercise)
        or any(act.elsewhere(id_).operation.exercise for id_ in concerned),
        time_zone=act.operation.time_zone,
        published_at=act.now,
        history=_history(last, release.change) if last else [],
        **_public_part(release),
    )
    act.save(publication)
    if last:
        there = act.elsewhere(last.operation_id)
        with there.in_passing():
            there.update(last, audience=PARTICIPANTS)
        if last.operation_id not in concerned:  # The others are told of the new version.
            there.summary = f"Version {last.version} of {release.title} has been replaced"
    Edition.turn_over()
    return publication


def _public_part(release: Release) -> dict[str, Any]:
    wording = {name: getattr(release, name) for name in WORDING}
    wording["translations"] = [each for each in release.translations if not each["outdated"]]
    if release.change in FINAL:
        wording["places"] = []
    if release.change == Edit.RETRACTION:
        gone = {name: "" for name in TEXTS if name not in _LEFT_OF_A_RETRACTION}
        wording |= gone | {"translations": [each | gone for each in wording["translations"]]}
    return wording


def _history(last: Publication, change: str) -> list[dict[str, Any]]:
    entry = {"version": last.version, "change": last.change, "note": last.note}
    entry |= {"published_at": timestamp(last.published_at), "alert": bool(last.alert)}
    history = [*last.history, entry]
    return [each | {"note": ""} for each in history] if change == Edit.RETRACTION else history

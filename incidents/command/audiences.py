"""What is about an element, or names a feature, is seen by no more people than that is."""

import re
from collections.abc import Iterable

from incidents.command.models import Benchmark, Report, ReportKind, Transfer
from incidents.doctrine.engine import audience_about
from incidents.doctrine.models import Notice
from incidents.organization.models import Element, Position
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS, Audience, Level
from macs.journal.models import Record
from macs.journal.records import type_of
from mapping.features.models import Feature

Secret = tuple[re.Pattern[str], Audience]


def keep_in_step(act: Act) -> None:
    # An undo may bring back a record from before its element was restricted.
    about = [*act.changes_to(Position).values(), *act.changes_to(Benchmark).values()]
    ids = {each.element_id for each in about if each and each.element_id}
    ids |= act.changes_to(Element).keys()
    for element in Element.objects.filter(id__in=ids) if ids else ():
        notices = Notice.objects.filter(operation=act.operation, subject=element.id)
        _show(act, Position.objects.filter(element=element), element.readers)
        _show(act, Benchmark.objects.filter(element=element), element.readers)
        for notice in notices:
            _show(act, [notice], audience_about(element).shared_with(notice.cause_readers))
    if _a_feature_changed_audience(act):
        _withdraw_what_names_a_secret(act)
    for transfer in filter(None, act.changes_to(Transfer).values()):
        if transfer.audience.level is not Level.AGENCIES:
            _show(act, [transfer], audience_about(transfer.position.element))


def _show(act: Act, records: Iterable[Record], audience: Audience) -> None:
    for record in records:
        if record.audience != audience:
            act.update(record, audience=audience)


def _a_feature_changed_audience(act: Act) -> bool:
    features = {str(id_): each for id_, each in act.changes_to(Feature).items() if each}
    if not features:
        return False
    before = snapshots.latest_versions(act.operation.id, "feature", act.changes_to(Feature))
    return any(
        was["audience"] != type_of(Feature).render(features[was["id"]])["audience"]
        for was in before
        if was["id"] in features
    )


def _withdraw_what_names_a_secret(act: Act) -> None:
    """Reports and briefings quote the board, and a screen may send its words back as its own.

    So it is the words that are searched, for each name that the board could have given them.
    """
    secrets = _secrets(act)
    quoting = [ReportKind.BRIEF, ReportKind.FULL]
    for report in Report.objects.filter(operation=act.operation, kind__in=quoting):
        _show(act, [report], _narrowed(PARTICIPANTS, report.text, secrets))
    for transfer in Transfer.objects.filter(operation=act.operation):
        usual, text = (
            audience_about(transfer.position.element),
            " ".join(transfer.briefing.values()),
        )
        _show(act, [transfer], _narrowed(usual, text, secrets))


def _secrets(act: Act) -> list[Secret]:
    """One that has been removed stays secret, since its past keeps its last audience."""
    secrets = []
    for model, field in ((Feature, "label"), (Element, "name")):
        changed = {id_: each for id_, each in act.changes_to(model).items() if each}
        readers = snapshots.latest_readers(act.operation.id, type_of(model).name)
        readers |= {id_: each.readers for id_, each in changed.items()}
        for id_ in (id_ for id_ in readers if readers[id_].level is Level.AGENCIES):
            names = {
                each[field]
                for each in snapshots.every_version(act.operation.id, (type_of(model).name, id_))
                if each["audience"]["level"] != Level.AGENCIES
                and each.get("category", "hazard") == "hazard"
            }
            if either := "|".join(map(re.escape, filter(None, names))):
                secrets.append((re.compile(rf"(?<!\w)({either})(?!\w)", re.I), readers[id_]))
    return secrets


def _narrowed(audience: Audience, text: str, secrets: Iterable[Secret]) -> Audience:
    for name, readers in secrets:
        if name.search(text):
            shared = audience.agencies if audience.level is Level.AGENCIES else readers.agencies
            audience = Audience(Level.AGENCIES, shared & readers.agencies)
    return audience

from collections.abc import Collection, Iterator
from itertools import islice
from uuid import UUID

import orjson
from django.db.models import Q
from shapely.geometry import shape

from incidents.tak.cot import writing
from incidents.tak.cot.messages import OURS, digest
from incidents.tak.models import Mark
from incidents.tak.showing.items import Item, Items, marked
from macs.journal.audiences import Viewer
from macs.journal.models import Change, Operation
from mapping.features.details import floor_in_words
from mapping.features.models import Feature

_IDS_IN_A_QUERY = 2000


def items(operation: Operation, ids: Collection[UUID] | None) -> Items:
    """Of these features, or of all."""
    features = Feature.objects.filter(operation=operation)
    marks = Mark.objects.filter(operation=operation)
    if ids is not None and len(ids) <= _IDS_IN_A_QUERY:
        features, marks = features.filter(id__in=ids), marks.filter(feature__in=ids)
    found = [each for each in features if ids is None or each.id in ids]
    drawn_in_tak = {each.feature: each for each in marks}
    shown: Items = {each: [] for each in ids or ()}
    return shown | {each.id: _of(operation, each, drawn_in_tak.get(each.id)) for each in found}


def outdated(operation_id: UUID, viewer: Viewer, after: int) -> Iterator[str]:
    """The uids of what a client may have kept, and has since been changed or taken from it."""
    changes = Change.objects.filter(operation=operation_id, type="feature")
    since = changes.filter(seq__gt=after, earlier_readers__isnull=False)
    was_for = since.values_list("record_id", "earlier_readers").distinct()
    pieces = {id_: 1 for id_, readers in was_for if viewer.sees(readers)}
    marks = dict(Mark.objects.filter(operation=operation_id).values_list("feature", "uid"))
    in_pieces = changes.filter(Q(record__contains="]],[[") | Q(record__contains="MultiPoint"))
    ids = iter(list(pieces))
    while some := list(islice(ids, _IDS_IN_A_QUERY)):
        for version in in_pieces.filter(record_id__in=some):
            if version.record and viewer.sees(version.readers):
                count = len(writing.pieces_of(shape(orjson.loads(version.record)["geometry"])))
                pieces[version.record_id] = max(pieces[version.record_id], count)
    for id_, count in pieces.items():
        uid = marks.get(id_, f"{OURS}{id_}")
        yield from (writing.uid_of_piece(uid, index) for index in range(count))


def _of(operation: Operation, feature: Feature, mark: Mark | None) -> list[Item]:
    outline = feature.shape
    floor = f"On {floor_in_words(feature.floor)}. " if feature.floor else ""
    remarks = marked(operation, (floor + feature.remarks).strip())
    if mark is None:
        uid, label, gist, look = f"{OURS}{feature.id}", feature.title, None, ""
    else:
        unmoved = digest(outline) == mark.stored_outline
        as_sent = unmoved and (feature.label, feature.remarks) == (mark.label, mark.remarks)
        uid, label, gist = mark.uid, feature.label, mark.gist if as_sent else None
        # A marker keeps its icon wherever it is put, but a circle that is redrawn is no circle.
        is_marker = outline.geom_type == "Point" and mark.type.startswith(("a-", "b-m-p", "b-r"))
        look = mark.look if unmoved or is_marker else ""
    if look:
        events = [writing.as_it_was_drawn(uid, look, outline, label, remarks)]
    else:
        events = list(writing.drawing(uid, outline, feature.symbol, label, remarks))
    return [Item(each, feature.readers, gist=gist) for each in events]

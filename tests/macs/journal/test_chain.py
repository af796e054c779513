from datetime import UTC, datetime
from uuid import UUID

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from macs.journal import chain
from macs.journal.models import Change, Entry, Head, Operation
from macs.journal.verification import faults_in
from tests.support.api import ok
from tests.support.places import point


def faults(incident):
    return [(fault.seq, fault.what) for fault in faults_in(Operation.objects.get(id=incident.id))]


@pytest.mark.parametrize(
    ("model", "forgery"),
    [
        (Entry, {"words": '{"summary": "Nothing happened"}'}),
        (Entry, {"actor": "{}"}),
        (Entry, {"action": "feature.add"}),
        (Entry, {"occurred_at": datetime(2020, 1, 1, tzinfo=UTC)}),
        (Entry, {"recorded_at": datetime(2020, 1, 1, tzinfo=UTC)}),
        (Change, {"record": "{}"}),
        (Change, {"readers": "public"}),
    ],
)
def test_any_altered_part_of_an_entry_is_found(fire, model, forgery):
    assert faults(fire) == []

    model.objects.filter(seq=2).update(**forgery)

    assert faults(fire) == [(2, "has been altered")]


def test_an_entry_that_was_altered_and_sealed_again_breaks_the_next(fire):
    first, second = Entry.objects.filter(seq__lte=2).order_by("seq")
    second.action = "note.add"
    second.hash = chain.seal(first.hash, second, Change.objects.filter(seq=2))
    second.save()

    assert faults(fire) == [(3, "has been altered")]


@pytest.mark.parametrize("seq", [1, 2, 3])
def test_a_deleted_entry_is_found(fire, seq):
    Entry.objects.filter(seq=seq).delete()

    assert faults(fire) == [(seq, "is missing")]


def test_a_picture_that_differs_from_the_journal_is_found(fire):
    hazard = fire.place()

    Head.objects.filter(type="feature").update(record="{}")

    assert faults(fire) == [(4, f"does not match the present feature {hazard['id']}")]


def test_the_first_format_hashes_as_it_always_has():
    """Stored journals depend on this. If it fails, the change needs a new format."""
    moment, id_ = datetime(2026, 7, 4, 23, 5, tzinfo=UTC), UUID(int=1)
    entry = Entry(
        operation_id=id_,
        seq=2,
        format=1,
        action="note.add",
        actor="{}",
        words="é",
        salt="a",
        occurred_at=moment,
        recorded_at=moment,
    )
    change = Change(type="note", record_id=id_, record="{}", readers="viewers", salt="b")

    assert (
        chain.seal("previous", entry, [change])
        == "244f7e24b20c9af768226cbe6e36b0a68b87dfd6051e761b43ba15aea0274d09"
    )


def test_an_action_makes_the_same_queries_however_long_the_journal(fire):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            ok(fire.send("feature.add", category="hazard", geometry=point()))
        return len(captured)

    early = queries()
    for _ in range(100):
        queries()

    assert queries() == early <= 15

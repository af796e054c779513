from uuid import uuid4

from tests.support.api import ok
from tests.support.places import point


def test_an_action_sent_again_returns_its_first_entry(fire):
    first = fire.do("feature.add", key="k", category="helispot", geometry=point())
    fire.do("incident.close")

    again = fire.do("feature.add", key="k", geometry=point(), category="helispot")

    assert again == first
    assert len(fire.records("feature")) == 1


def test_a_key_cannot_be_used_for_another_request(fire):
    fire.do("note.add", key="k", text="One")

    assert fire.refused("note.add", key="k", text="Two").conflict == "key-reused"


def test_keys_belong_to_one_caller_and_one_operation(fire, county):
    other = county.open("Other fire")

    fire.do("note.add", key="k", text="Same")
    fire.do("note.add", county.aide, key="k", text="Same")
    other.do("note.add", key="k", text="Same")

    assert (len(fire.records("note")), len(other.records("note"))) == (2, 1)


def test_a_refusal_does_not_spend_the_key(fire):
    fire.do("incident.close")
    fire.refused("unit.check_in", key="k", call_sign="E1")
    fire.do("incident.reopen")

    assert fire.do("unit.check_in", key="k", call_sign="E1")["summary"] == "E1 checked in"


def test_opening_an_incident_can_be_retried(county):
    body = {"kind": "incident", "name": "Mill fire", "location": point()}

    for _ in range(2):
        ok(county.chief.post("operations/", json=body, headers={"Idempotency-Key": "k"}), 201)

    assert ok(county.chief.get("operations/"))["count"] == 1


def test_a_client_may_choose_an_id_but_never_one_that_has_been_used(fire, county):
    chosen = str(uuid4())
    fire.place(id=chosen)
    fire.do("feature.remove", id=chosen)

    for incident in (fire, county.open("Other fire")):
        assert incident.refused("note.add", id=chosen, text="Mine").conflict == "id-taken"

from tests.support.api import ok, problem
from tests.support.places import point


def test_a_kind_a_name_and_a_place_are_enough_to_open_an_incident(county):
    body = {"kind": "incident", "name": "Mill fire", "location": point()}

    response = county.aide.post("operations/", json=body)

    opened = ok(response, 201)
    assert response.headers["Location"] == f"/api/v1/operations/{opened['id']}/"
    assert (opened["status"], opened["exercise"]) == ("open", False)
    (participant,) = opened["records"]["participant"]
    assert (participant["agency"], participant["participation"]) == ("FD", "jurisdictional")


def test_an_entry_says_who_did_what_and_carries_the_whole_record(fire, county):
    meta = {"recorded_for": "Capt. Ito", "occurred_at": "2026-07-04T16:05:00-07:00"}

    entry = fire.do(
        "feature.add",
        county.police,
        category="hazard",
        label="Wires down",
        geometry=point(),
        meta=meta,
    )

    assert entry == fire.journal()[-1]
    assert (entry["seq"], entry["action"]) == (4, "feature.add")
    assert entry["summary"] == "Hazard: Wires down placed"
    assert entry["actor"] == {"kind": "person", "name": "Sgt. Diaz", "agency": "PD"}
    assert entry["recorded_for"] == "Capt. Ito"
    assert entry["occurred_at"] == "2026-07-04T23:05:00.000000Z" < entry["recorded_at"]
    (feature,) = fire.records("feature")
    assert entry["changes"] == [{"type": "feature", "id": feature["id"], "record": feature}]


def test_the_list_is_paged_with_open_incidents_first(county):
    first, second, third = (county.open(name) for name in ("First", "Second", "Third"))
    county.open("Not fire's", by=county.police)
    third.do("incident.close")

    page = ok(county.chief.get("operations/?limit=2"))
    rest = ok(county.chief.get(page["next"]))

    assert [each["id"] for each in page["results"] + rest["results"]] == [
        second.id,
        first.id,
        third.id,
    ]
    assert rest["next"] is None


def test_the_journal_is_paged_in_both_directions(fire, county):
    for number in range(4):
        fire.do("note.add", text=f"Note {number}")

    def pages(url):
        while url:
            page = ok(county.chief.get(url))
            yield [entry["seq"] for entry in page["entries"]]
            url = page["next"]

    assert [*pages(f"{fire.path}journal/?after=1&limit=4")] == [[2, 3, 4, 5], [6, 7]]
    assert [*pages(f"{fire.path}journal/?before=99&limit=4")] == [[4, 5, 6, 7], [1, 2, 3]]


def test_a_snapshot_can_be_had_at_any_past_entry(fire, county):
    then = [fire.snapshot()]
    hazard = fire.place(label="Wires")
    then.append(fire.snapshot())
    fire.do("feature.edit", id=hazard["id"], label="Live wires")
    then.append(fire.snapshot())
    fire.do("feature.remove", id=hazard["id"])

    assert [fire.snapshot(at=each["seq"]) for each in then] == then
    assert not any(fire.snapshot(at=0)["records"].values())
    assert "at" in problem(county.chief.get(f"{fire.path}snapshot/?at=99"), 400).errors


def test_an_invitation_and_a_removal_take_effect_at_once(county):
    fire = county.open()
    assert fire.picture(county.police) is None

    fire.do("agency.invite", agency="pd")
    assert fire.picture(county.police) == fire.picture()

    fire.do("agency.remove", agency="PD")
    assert fire.picture(county.police) is None
    assert ok(county.police.get("operations/"))["results"] == []


def test_an_assisting_agency_may_leave_but_may_not_remove_another(fire, county):
    refusal = fire.refused("agency.remove", 403, county.police, agency="HEALTH")

    assert "jurisdiction" in refusal.detail
    assert fire.do("agency.remove", county.police, agency="PD")["summary"] == "City Police left"


def test_an_incident_always_has_an_agency_with_jurisdiction(fire):
    assert fire.refused("agency.remove", agency="FD").rule == "jurisdiction-needed"
    assert (
        fire.refused("agency.invite", agency="FD", participation="assisting").rule
        == "jurisdiction-needed"
    )

    fire.do("agency.invite", agency="PD", participation="jurisdictional")

    assert fire.do("agency.remove", agency="FD")["summary"] == "City Fire left"


def test_a_person_in_two_participating_agencies_says_which_they_act_for(fire, county):
    refusal = fire.refused("note.add", 400, county.volunteer, text="Here")
    entry = fire.do("note.add", county.volunteer, text="Here", meta={"agency": "HEALTH"})

    assert refusal.errors == {"meta.agency": ["Say which agency you are acting for: FD or HEALTH."]}
    assert entry["actor"]["agency"] == "HEALTH"
    fire.refused("note.add", 403, county.volunteer, text="Here", meta={"agency": "PD"})

"""Lifelines, shelters, tasks, policy and priorities, and the situation report made of them."""

from datetime import datetime, timedelta

from macs.journal.pipeline import Request
from tests.support.api import ok, only, problem
from tests.support.area import Scene
from tests.support.fireground import ago
from tests.support.information import in_minutes
from tests.support.paper import Printed
from tests.support.places import point, square


def tables(sitrep):
    return {each["title"]: each["rows"] for each in sitrep["sections"]}


def issue(eoc):
    sitrep = eoc.make("sitrep.draft")
    eoc.do("sitrep.approve", id=sitrep["id"], revision=1)
    return eoc.make("sitrep.issue", id=sitrep["id"])


def printed(eoc, number=1, by=None):
    response = (by or eoc.commander).get(f"{eoc.path}sitreps/{number}.pdf")
    assert response.headers["Content-Type"] == "application/pdf", response.text
    return Printed(response.content)


def test_whoever_knows_reports_on_a_lifeline_and_a_slip_is_undone(county, eoc):
    entry = eoc.do(
        "lifeline.report", county.health, name="health", impact="significant", summary="ER full"
    )

    assert entry["summary"] == "Health and Medical: significant impact. ER full"
    assert eoc.one("lifeline", name="health")["reported_by"] == "Dr. Eng"
    stale = {"was": {"impact": "unknown"}}
    assert (
        eoc.refused("lifeline.report", name="health", impact="minimal", meta=stale).conflict
        == "edited"
    )
    eoc.undo(entry, county.health)
    assert eoc.one("lifeline", name="health")["impact"] == "unknown"


def test_a_shelter_is_counted_even_past_its_capacity_and_a_removal_is_undone(eoc):
    shelter = eoc.make("shelter.add", name="Gym", location=point(), capacity=100)
    assert shelter["counted_at"] is None

    entry = eoc.do("shelter.edit", id=shelter["id"], occupancy=104)
    eoc.undo(eoc.do("shelter.remove", id=shelter["id"]))

    assert entry["summary"] == "Shelter at Gym holds 104 people of 100"
    assert eoc.one("shelter")["counted_at"] == entry["occurred_at"]
    assert "occupancy" in eoc.refused("shelter.edit", 400, id=shelter["id"], occupancy=-1).errors


def test_the_overview_has_each_incidents_closures_and_shelters_but_no_restricted_one(
    county, eoc, supported
):
    supported.place("road_closure", label="Oak at First")
    supported.place("shelter", label="Church hall")
    supported.place("roadblock", by=county.police, label="Sting", audience=only("PD"))

    (glance,) = ok(county.chief.get(f"{eoc.path}overview/"))

    assert [each["label"] for each in glance["records"]["feature"]] == [
        "Oak at First",
        "Church hall",
    ]


def test_a_task_falls_due_with_nobody_watching_unless_it_is_done_or_put_off(county, eoc):
    late, done, put_off = (
        eoc.make("task.add", text=text, agency="PD", due_at=ago(1)["occurred_at"])["id"]
        for text in ("Close Oak Street", "Find barriers", "Clear the lot")
    )
    eoc.do("task.finish", county.police, id=done, outcome="Twelve at the depot")
    eoc.do("task.edit", county.police, id=put_off, due_at=in_minutes(60))

    eoc.run_timers()

    assert [each["id"] for each in eoc.records("task") if each["overdue"]] == [late]
    assert eoc.last() == "Task 1 is overdue with City Police: Close Oak Street"
    eoc.refused("task.finish", 403, county.health, id=late)


def test_a_task_has_exactly_one_owner_who_can_see_it(eoc):
    task, desk = {"text": "Find cots", "due_at": in_minutes(5)}, eoc.one("desk")["id"]

    assert "desk" in eoc.refused("task.add", 400, **task).errors
    assert "desk" in eoc.refused("task.add", 400, desk=desk, agency="PD", **task).errors
    assert "Invite it first" in eoc.refused("task.add", 400, agency="PW", **task).detail


def test_a_policy_stays_on_the_list_once_rescinded(eoc):
    policy = eoc.make("policy.record", text="Curfew from 21:00", made_by="The mayor")

    assert eoc.make("policy.rescind", id=policy["id"])["rescinded_at"]
    assert eoc.refused("policy.rescind", id=policy["id"]).conflict == "rescinded-already"


def test_priorities_are_among_its_own_incidents(county, eoc, supported):
    entry = eoc.do("eoc.set_priorities", order=[supported.id], reason="Lives")

    assert entry["summary"] == "Priorities: 1. Oak Street fire. Reason: Lives"
    assert "order" in eoc.refused("eoc.set_priorities", 400, order=[county.open("Other").id]).errors
    eoc.undo(entry)
    assert eoc.one("eoc")["priorities"] == []


def test_a_report_is_drafted_from_the_live_picture_without_what_is_restricted(
    county, eoc, supported
):
    first = Scene.open(county, name="Canal fire")
    first.do("eoc.link", eoc=eoc.id)
    eoc.do("eoc.set_priorities", order=[first.id])
    supported.establish("BC1", officer="Chief Ng")
    supported.arrive("E1", personnel=4)
    supported.do("casualty.record", group="civilian", harm="injured", name="Jo Vale")
    supported.place("evacuation_order", square(), label="East side")
    supported.place("road_closure", label="Oak at First")
    supported.place("road_closure", label="Fire only", audience=only("FD"))
    supported.do("request.pass", id=supported.ask("engine", quantity=2, approved=False), to="eoc")
    eoc.do(
        "lifeline.report", name="energy", impact="significant", summary="4,000 are without power"
    )
    eoc.do("shelter.add", name="Gym", location=point(), capacity=100, occupancy=40)

    sitrep = eoc.make("sitrep.draft")

    assert sitrep["summary"] == (
        "County EOC is at level 2, partial activation, and supports 2 open incidents. "
        "The impact is significant on Energy. 40 people are in 1 shelter."
    )
    rows = tables(sitrep)
    assert rows["Incidents and commands"] == [
        ["1", "Canal fire", "Structure fire. 12 Oak Street.", "", ""],
        [
            *("", "Oak Street fire", "Structure fire. 12 Oak Street. 1 civilian is injured."),
            *("Chief Ng (BC1)", "2 units, 4 people"),
        ],
    ]
    assert rows["Protective actions"] == [["Evacuation order", "East side", "Oak Street fire"]]
    assert rows["Road closures"] == [["Road closure", "Oak at First", "Oak Street fire"]]
    assert rows["Open requests"] == [["Oak Street fire R-1", "2 engines", "Routine", "County EOC"]]


def test_each_event_is_in_one_report_even_if_it_is_passed_up_late(eoc, supported):
    early = supported.do("note.add", text="The roof is in")
    eoc.do("event.log", text="The river is rising")
    first = issue(eoc)

    supported.do("event.pass_up", seq=early["seq"])
    second = issue(eoc)

    assert (first["number"], second["number"], second["since"]) == (1, 2, first["as_of"])
    told = [[row[-1] for row in tables(each)["Significant events"]] for each in (first, second)]
    assert told == [["The river is rising"], ["The roof is in"]]


def test_a_report_is_issued_only_as_the_director_approved_it_and_is_then_frozen(county, eoc):
    draft = {"id": eoc.make("sitrep.draft", county.police)["id"]}
    assert eoc.refused("sitrep.draft").conflict == "draft-open"
    assert eoc.refused("sitrep.issue", **draft).rule == "sitrep-approved"
    eoc.do("sitrep.approve", revision=1, **draft)

    eoc.do("sitrep.edit", county.police, outlook="Rain tonight", **draft)

    assert eoc.refused("sitrep.issue", **draft).rule == "sitrep-approved"
    assert eoc.refused("sitrep.approve", revision=1, **draft).conflict == "edited"
    eoc.refused("sitrep.approve", 403, county.aide, revision=2, **draft)
    approved = eoc.make("sitrep.approve", county.aide, revision=2, heard=True, **draft)
    assert approved["approved_by"] == "Chief Ames (recorded by Lt. Bell)"
    eoc.do("sitrep.issue", **draft)
    assert eoc.refused("sitrep.edit", refresh=True, **draft).conflict == "issued-already"


def test_a_refresh_reads_the_picture_again_and_keeps_what_was_written(eoc):
    draft = eoc.make("sitrep.draft", summary="All is quiet")
    eoc.do("policy.record", text="Curfew")

    fresh = eoc.make("sitrep.edit", id=draft["id"], refresh=True)

    assert (fresh["summary"], tables(fresh)["Policy in force"][0][0]) == (
        "All is quiet",
        "1. Curfew",
    )


def test_a_refresh_renews_the_suggested_summary_and_keeps_what_was_added_to_it(eoc):
    draft = eoc.make("sitrep.draft")
    eoc.do("sitrep.edit", id=draft["id"], summary=f"{draft['summary']} Rain is due.")
    eoc.do("lifeline.report", name="energy", impact="significant", summary="No power")

    fresh = eoc.make("sitrep.edit", id=draft["id"], refresh=True)

    assert fresh["summary"].endswith("The impact is significant on Energy. Rain is due.")


def test_the_pdf_has_it_whole_as_text_and_says_when_it_is_a_draft_or_an_exercise(county):
    eoc = Scene.activate_eoc(county, exercise=True)
    odd = "Café #panic() *bold* $x$ <b>\\ " + "W" * 90
    long = " ".join(f"word{number}" for number in range(480))
    eoc.do("event.log", text=odd)
    draft = eoc.make("sitrep.draft", outlook=f"{long} {long} THE END")

    paper = printed(eoc)

    assert paper.holds(odd) and paper.holds("word479 THE END") and paper.holds("Water Systems")
    pages = len(paper.pages)
    assert pages > 1 and paper.text.count("EXERCISE") == paper.text.count("NOT ISSUED") == pages
    eoc.do("sitrep.approve", id=draft["id"], revision=1)
    eoc.do("sitrep.issue", id=draft["id"])
    assert "NOT ISSUED" not in printed(eoc).text
    problem(county.chief.get(f"{eoc.path}sitreps/2.pdf"), 404)
    problem(county.chief.get(f"{eoc.path}sitreps/{10**30}.pdf"), 404)


def test_finishing_a_task_again_does_not_wipe_out_what_came_of_it(county, eoc):
    task = eoc.make("task.add", text="Find cots", agency="PD", due_at=in_minutes(5))["id"]
    eoc.do("task.finish", county.police, id=task, outcome="Twelve at the depot")

    assert eoc.refused("task.finish", id=task).conflict == "done-already"

    assert eoc.make("task.finish", id=task, done=False)["done_at"] is None


def test_an_event_that_was_on_its_way_as_a_report_was_read_is_in_the_next(
    eoc, supported, monkeypatch
):
    first, begin = issue(eoc), Request.begin

    def begun_just_before(*args, **options):
        act = begin(*args, **options)
        act.now = datetime.fromisoformat(first["as_of"]) - timedelta(milliseconds=1)
        return act

    with monkeypatch.context() as patched:
        patched.setattr(Request, "begin", begun_just_before)
        supported.do("event.pass_up", text="The roof is in")

    assert [row[-1] for row in tables(issue(eoc))["Significant events"]] == ["The roof is in"]

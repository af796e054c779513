"""No byte of a restricted element's name reaches another agency or a share link."""

import pytest

from tests.support.api import only
from tests.support.hazard_zone import E2_CREW
from tests.support.places import square

SECRET = "Overwatch"


def everything_shown(fire, viewer):
    paths = ["snapshot/", "journal/", "briefing/", "catalogue/", f"journal/?search={SECRET}"]
    paths += [f"snapshot/?at={seq}" for seq in range(1, fire.picture().seq)]
    return "".join(viewer.get(fire.path + path).text for path in paths)


def put_to_work(fire, element):
    """Every kind of record that can be about an element, and every report that can quote it."""
    fire.do("element.edit", id=element, objective="Watch")
    fire.do("position.fill", element=element, call_sign="E2")
    fire.do("position.fill", element=element, rank="deputy", officer="Ng")
    crew, _ = fire.arrive("E3", "E4", element=element)
    fire.do("unit.split", id=crew, personnel=1)
    fire.do("benchmark.mark", kind="all_clear", element=element)
    fire.do("position.check", id=fire.leader(element)["id"], item="brief")
    fire.transfer("E3", position=fire.leader(element)["id"], briefing={})
    fire.do("notice.dismiss", id=fire.one("notice", rule="element-needs-chief")["id"])
    fire.do("command.report_progress")
    fire.do("command.report_progress", **fire.briefing())
    fire.transfer("BC1", briefing={}, relieved_to=element)


@pytest.mark.parametrize("restricted", ["from the start", "afterwards"])
def test_a_restricted_element_is_named_nowhere(working, county, restricted):
    link = working.share()
    audience = {"audience": only("PD")} if restricted == "from the start" else {}
    feature = working.place("division", square(), label=SECRET, **audience)
    put_to_work(working, working.element_of(feature)["id"])

    working.do("feature.edit", id=feature["id"], label=f"{SECRET} Two")
    working.do("feature.edit", id=feature["id"], audience=only("PD"))
    working.do("command.report_progress", full=True)
    working.do("command.terminate")

    assert SECRET in everything_shown(working, county.police)
    for viewer in (county.health, link):
        assert SECRET not in everything_shown(working, viewer)
        hidden = {"element", "benchmark"}
        assert [kind for kind, _ in working.picture(viewer).records if kind in hidden] == []


def test_a_report_that_was_withdrawn_returns_when_the_restriction_is_lifted(working, county):
    wires = working.place("hazard", label=SECRET)
    working.do("command.report_progress")
    reports = working.records("report", county.health)

    restriction = working.do("feature.edit", id=wires["id"], audience=only("FD"))
    assert working.records("report", county.health) == reports[:1]
    working.undo(restriction)

    assert working.records("report", county.health) == reports


def test_a_report_stays_withdrawn_once_the_feature_that_it_names_is_removed(working, county):
    secret, other = working.place("hazard", label=SECRET), working.place("helispot")
    working.do("command.report_progress")
    working.do("feature.edit", id=secret["id"], audience=only("FD"))

    working.do("feature.remove", id=secret["id"])
    working.do("feature.edit", id=other["id"], audience=only("FD"))

    assert SECRET not in everything_shown(working, county.health)


def test_an_undo_does_not_bring_back_a_benchmark_for_its_old_audience(working, county):
    feature = working.place("division", square(), label=SECRET)
    element = working.element_of(feature)["id"]
    benchmark = working.make("benchmark.mark", kind="all_clear", element=element)
    withdrawn = working.do("benchmark.withdraw", id=benchmark["id"])
    working.do("feature.edit", id=feature["id"], audience=only("FD"))

    working.undo(withdrawn)

    assert SECRET not in everything_shown(working, county.health)


def test_neither_a_refusal_nor_a_preview_names_it(working, county):
    feature = working.place("division", square(), label=SECRET, audience=only("FD"))
    secret = working.element_of(feature)["id"]
    working.do("position.fill", element=secret, officer="Ng")
    below = working.add("ics_unit", parent=secret)
    working.do("position.fill", element=below, person=working.account("Dr. Eng"))
    (medic,) = working.arrive("M1", agency="HEALTH", element=secret)
    coming = working.dispatch("M2", agency="HEALTH", element=secret)
    attempts = [
        ("element.move", {"id": below, "parent": None}),
        ("element.remove", {"id": below}),
        ("element.edit", {"id": secret, "objective": "Look"}),
        ("element.add", {"role": "division"}),
        ("position.vacate", {"id": working.leader(below)["id"]}),
        ("position.vacate", {"id": working.leader(secret)["id"]}),
        ("unit.set_task", {"id": medic, "task": "Stand by"}),
        ("unit.set_status", {"id": medic, "status": "on_deck"}),
        ("unit.split", {"id": medic, "personnel": 1}),
        ("unit.check_in", {"call_sign": "M2"}),
        ("team.form", {"kind": "task_force", "units": [medic, coming], "leader": medic}),
    ]

    for name, body in attempts:
        answer = county.health.post(f"{working.path}actions/{name}/?preview=true", json=body)
        assert answer.status_code < 500 and SECRET not in answer.text, name
    assert county.health.get(f"{working.path}briefing/?element={secret}").status_code == 404


def test_a_share_link_gets_whole_summaries_beside_notices_that_it_cannot_see(house):
    link = house.share()
    house.arrive("E1", "E2", "E3")
    house.establish(safety="a body in the hall")
    house.do("unit.assign", id=house.unit("E2")["id"], element=house.add("division"))
    house.transfer("BC1", briefing={})
    house.do("command.terminate")

    assert house.summaries(link)[-6:] == [
        "E3 checked in",
        "Oak Street Command established by E1",
        "Division A established",
        "E2 assigned to Division A",
        "Oak Street Command transferred from E1 to BC1. E1 returns to the crew",
        "Oak Street Command terminated",
    ]
    assert house.records("notice", link) == house.records("report", link) == []


def test_a_label_that_the_board_never_gave_out_withdraws_no_report(working, county):
    working.do("command.follow_up", safety="wires down")
    working.do("command.report_progress", conditions="Smoke from the roof")
    reports = working.records("report")
    working.place("hazard", by=county.police, label="smoke", audience=only("PD"))
    roof = working.place("helispot", by=county.police, label="roof")

    working.do("feature.edit", county.police, id=roof["id"], audience=only("PD"))

    assert working.records("report") == reports


def test_a_share_link_hears_of_a_mayday_and_learns_no_name_and_no_detail(zone, county):
    link, private = zone.share(), [*E2_CREW, "Sandoval", "Cellar", "broken leg", "garbled"]
    zone.tell("crew.change", "E1", join=["Sandoval"])
    zone.lend("E1", "Sandoval", to="E2")
    zone.enter("E2")
    zone.tell("unit.split", "E2", members=zone.members("Okafor"))
    mayday = zone.mayday("E2", "Pruitt", position="Cellar", noise="garbled")
    zone.tell("crew.report_missing", "E2", members=zone.members("Quintero"))
    zone.do("mayday.describe", id=mayday, who="Pruitt", needs="A litter for a broken leg")
    zone.do("mayday.merge", id=zone.mayday(who="Pruitt"), into=mayday)
    zone.do("mayday.send_rit", id=mayday, unit=zone.id_of("L1"))
    zone.do("mayday.request_alarm", id=mayday)
    zone.do("command.report_progress", full=True)
    zone.undo(zone.exit("E2", "Pruitt"))
    zone.do("mayday.end", id=mayday, outcome="recovered")

    for_police = everything_shown(zone, county.police)
    for_link = everything_shown(zone, link) + link.get("alarms/").text
    assert [word for word in private if word not in for_police] == []
    assert [word for word in [*private, "recovered"] if word in for_link] == []
    assert zone.sounding(link) == [("mayday", 2)]
    assert zone.summaries(link).count("MAYDAY 1. PAR 1 started") == 1

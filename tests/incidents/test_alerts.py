from itertools import permutations

import pytest
from django.db import transaction
from shapely.geometry import shape

from tests.support.alerts import BY_CODE, FAR_AWAY, SENDER, Board, cancel, cap, cap_time, info
from tests.support.api import ok, problem
from tests.support.area import Area, east
from tests.support.hazard_zone import Clock


@pytest.fixture
def eoc(county):
    return Board.activate_eoc(county, invite=["PD"])


@pytest.fixture
def time(eoc):
    clock = Clock(eoc)
    with clock.running:
        yield clock


def supported(eoc, name="Mill fire", km=0):
    incident = Board(eoc.county, eoc.county.open(name, location=east(km)).id, eoc.commander)
    incident.do("eoc.link", eoc=eoc.id)
    return incident


def upload(board, content, **query):
    return board.commander.post(f"{board.path}alerts/", content=content, params=query)


def test_a_file_puts_an_alert_in_force_until_it_expires(eoc, time):
    both = cap(1, info("Vent violent", language="fr-CA"), info("Wind Warning", language="en-CA"))

    entry = ok(upload(eoc, both.encode("utf-16"), name="wind.xml"))

    alert = eoc.alert(1)
    assert entry["summary"].startswith("Wind Warning for Foothills, until ")
    assert (alert["in_force"], alert["source"], alert["severity"]) == (True, "wind.xml", "Severe")
    assert shape(alert["outline"]).bounds == (-105.02, 39.98, -104.98, 40.02)
    assert [each["event"] for each in alert["infos"]] == ["Vent violent", "Wind Warning"]
    time.passes(119)
    assert eoc.in_force() == [1]
    time.passes(2)
    assert eoc.states() == {1: "expired"} and eoc.last().startswith("Wind Warning expired at")


def test_a_guess_at_the_encoding_is_owned_up_to_and_a_bad_file_names_its_fault(eoc):
    ok(upload(eoc, cap(1, info("Crue éclair")).encode("cp1252")))

    assert eoc.alert(1)["event"] == "Crue éclair" and "cp1252" in eoc.alert(1)["warnings"][0]
    assert "a PDF" in problem(upload(eoc, b"%PDF-1.7"), 400).detail
    assert "no <sender>" in problem(upload(eoc, cap(sender="").encode()), 400).detail
    assert "XML text" in eoc.refused("alert.add", 400, xml=7).detail


@pytest.mark.parametrize(
    ("last", "in_force"), [(cancel(3, 2), []), (cap(3, ends=[2]), [3])], ids=["cancel", "update"]
)
def test_the_order_of_arrival_makes_no_difference(eoc, last, in_force):
    for order in permutations([cap(1), cap(2, ends=[1]), last]):
        with transaction.atomic():
            for xml in order:
                ok(eoc.send("alert.add", xml=xml))
            again = [problem(eoc.send("alert.add", xml=xml), 409).conflict for xml in order]

            assert again == ["alert-known"] * 3
            assert (eoc.in_force(), eoc.states()[1]) == (in_force, "replaced")
            transaction.set_rollback(True)


def test_the_journal_says_what_each_message_did(eoc, time):
    assert "kept, in case what it cancels arrives later" in eoc.add(cancel(2, 1))
    assert "was cancelled at" in eoc.add(cap(1))
    eoc.add(cap(3))
    assert eoc.add(cap(4, ends=[3])).endswith("It replaces the earlier Red Flag Warning")
    assert eoc.add(cancel(5, 4)) == f"Red Flag Warning cancelled by {SENDER}"
    time.passes(200)
    assert eoc.states() == {1: "cancelled", 2: "noted", 3: "replaced", 4: "cancelled", 5: "noted"}


def test_one_that_has_already_expired_is_kept_and_said_not_to_be_in_force(eoc):
    said = eoc.add(cap(1, info(expires="2019-01-16T18:15:00Z")))

    assert said.endswith("expired at 11:15 on 16 Jan 2019, so it is not in force")
    assert eoc.states() == {1: "expired"}


def test_a_reference_needs_the_identifier_and_the_sender_or_the_time(eoc):
    eoc.add(cap(1))
    eoc.add(cancel(2, references=f"other,WX-1,{cap_time(-5)}", sender="other"))
    assert eoc.in_force() == [1]

    eoc.add(cancel(3, references=f"misspelt,WX-1,{eoc.alert(1)['sent_at']}"))
    assert eoc.in_force() == []


def test_a_sender_may_reissue_an_alert_under_its_identifier(eoc):
    for minutes, area in ((-5, "Second"), (-1, "Third"), (-9, "First")):
        eoc.add(cap(1, info(area=area), sent=cap_time(minutes)))

    assert [each["area"] for each in eoc.records("alert") if each["in_force"]] == ["Third"]


def test_parts_of_an_alert_end_by_themselves(eoc, time):
    clear = info(area="Valley", where="<circle>42,-103 5</circle>", responseType="AllClear")
    soon = info(area="Plains", where=FAR_AWAY, minutes=30, severity="Extreme")
    eoc.add(cap(1, clear, soon, info()))
    assert (eoc.alert(1)["area"], eoc.alert(1)["severity"]) == ("Plains; Foothills", "Extreme")
    assert len(eoc.alert(1)["outline"]["coordinates"]) == 2

    time.passes(31)
    assert (eoc.alert(1)["area"], eoc.alert(1)["outline"]["type"]) == ("Foothills", "Polygon")

    eoc.add(cap(2, info(responseType="AllClear"), ends=[1]))
    assert eoc.states() == {1: "replaced", 2: "all_clear"}


def test_the_weather_may_outlast_its_message(eoc):
    ends = "<valueName>eventEndingTime</valueName><value>2099-01-01T06:00:00-06:00</value>"

    assert "until 05:00 on 1 Jan 2099" in eoc.add(cap(1, info(parameter=ends)))
    assert eoc.alert(1)["expires_at"] < eoc.alert(1)["ends_at"]


def test_what_is_not_real_or_only_answers_neither_warns_nor_ends_a_warning(eoc):
    eoc.add(cap(1))

    for number, status in enumerate(["Test", "Exercise", "Draft", "System"], 2):
        assert eoc.add(cap(number, ends=[1], status=status)).endswith("so it is not in force")
    for number, kind in enumerate(["Ack", "Error"], 6):
        assert eoc.add(cap(number, ends=[1], msgType=kind)).endswith("puts nothing in force")

    assert eoc.in_force() == [1]


def test_an_exercise_takes_its_own_alerts_and_real_ones(county):
    drill = Board.activate_eoc(county, exercise=True)

    assert drill.add(cap(1, status="Exercise")).startswith("EXERCISE: Red Flag Warning")
    drill.add(cap(2))
    drill.add(cancel(3, 1, 2, status="Exercise"))

    assert drill.in_force() == [2]


def test_a_restricted_alert_stays_with_the_agencies_that_were_sent_it(county, eoc):
    fire, secret = supported(eoc), cap(2, info("Manhunt"), ends=[1], scope="Restricted")
    eoc.add(cap(1))
    eoc.add(secret, by=county.police)
    eoc.run_timers()

    assert eoc.in_force(county.police) == [1, 2]
    assert (
        eoc.refused("alert.pass_down", by=county.police, id=eoc.alert(2, county.police)["id"]).rule
        == "restricted"
    )
    eoc.do("sitrep.draft", county.police)
    assert "Manhunt" not in str([eoc.snapshot(), eoc.journal(), fire.snapshot(), fire.journal()])

    eoc.add(secret)
    assert eoc.alert(2)["audience"]["agencies"] == ["FD", "PD"]


def test_a_dismissed_alert_can_be_put_back_and_its_update_is_shown(eoc):
    id_ = eoc.make("alert.add", xml=cap(1))["id"]
    assert eoc.refused("alert.restore", id=id_).conflict == "not-dismissed"

    eoc.do("entry.undo", seq=eoc.do("alert.dismiss", id=id_)["seq"])
    assert eoc.in_force() == [1]
    eoc.do("alert.dismiss", id=id_)
    assert "dismissed by Chief Ames" in eoc.refused("alert.add", xml=cap(1)).detail
    eoc.do("alert.restore", id=id_)
    assert eoc.in_force() == [1]

    dismissal = eoc.do("alert.dismiss", id=id_)
    eoc.add(cap(2, ends=[1]))
    eoc.send("entry.undo", seq=dismissal["seq"])
    assert eoc.in_force() == [2]


def test_a_file_of_many_is_one_entry(eoc):
    many = "".join([cap(1), cap(2), cap(3), cancel(4, 1)])

    assert (
        eoc.add(f"<alerts>{many}</alerts>", name="Day") == "4 alerts read from Day, with 2 in force"
    )


def test_an_incident_with_no_eoc_takes_a_file_and_its_crews_see_it(county):
    fire = Board.open(county)
    link = fire.share()

    ok(upload(fire, cap(1).encode()))

    assert fire.in_force(link) == [1]


def test_those_inside_the_area_are_told_and_hear_how_it_ends(county, eoc):
    near, far = supported(eoc), supported(eoc, "Far fire", km=50)
    area = Board(county, Area.establish_for(county).id, county.chief)
    area.do("eoc.link", eoc=eoc.id)

    eoc.add(cap(1))
    near.run_timers()
    assert (near.in_force(), area.in_force(), far.states()) == ([1], [1], {})
    assert near.last().startswith("From County EOC: Red Flag Warning for Foothills")

    eoc.add(cap(2, ends=[1]))
    near.run_timers()
    assert near.states() == {1: "replaced", 2: "active"}

    eoc.do("alert.dismiss", id=eoc.alert(2)["id"])
    near.run_timers()
    assert near.in_force() == [2]
    eoc.add(cancel(3, 2))
    near.run_timers()
    assert near.states() == {1: "replaced", 2: "cancelled"}


def test_one_that_links_or_moves_later_is_told_and_its_copy_outlasts_the_link(eoc, time):
    eoc.add(cap(1))
    late, far = supported(eoc), supported(eoc, "Far fire", km=50)
    late.run_timers()
    far.do("incident.describe", location=east(1))
    far.run_timers()
    assert late.in_force() == far.in_force() == [1]

    late.do("eoc.unlink")
    time.passes(121)
    assert late.states() == far.states() == {1: "expired"}


def test_an_alert_with_no_outline_is_passed_down_by_a_person_and_its_updates_follow(eoc):
    fire, id_ = supported(eoc), eoc.make("alert.add", xml=cap(1, info(where=BY_CODE)))["id"]
    fire.run_timers()
    assert fire.states() == {}

    eoc.do("alert.pass_down", id=id_)
    fire.run_timers()
    assert fire.in_force() == [1]
    assert eoc.refused("alert.pass_down", id=id_).conflict == "passed-already"

    eoc.add(cap(2, info(where=BY_CODE), ends=[1]))
    fire.run_timers()
    assert fire.in_force() == [2]


def test_the_situation_report_lists_those_in_force_the_most_severe_first(eoc):
    eoc.add(cap(1, info("Tornado Warning", severity="Extreme", minutes=None)))
    eoc.add(cap(2))
    eoc.add(cap(3, info("Frost", minutes=-1)))

    sections = {each["title"]: each["rows"] for each in eoc.make("sitrep.draft")["sections"]}

    tornado, red_flag = sections["Alerts in force"]
    assert tornado[:3] == ["Tornado Warning, from Weather Office", "Extreme", "Foothills"]
    assert (tornado[4], red_flag[1]) == ("No end given", "Severe")

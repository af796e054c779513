"""`release-approved`, and a release's life from draft to retraction."""

import pytest

from tests.support.api import ok, only
from tests.support.information import ALERT, Newsroom
from tests.support.places import point, square

RULE = "release-approved"


@pytest.fixture
def three(unified):
    """Under three commanders, none of whom has an account."""
    return Newsroom(unified.county, unified.id, unified.commander)


def public(incident, viewer):
    return [(each["version"], each["headline"]) for each in incident.records("publication", viewer)]


def test_nothing_is_published_until_the_commander_approves(county, newsroom):
    viewer, release = newsroom.share(), newsroom.draft(by=county.aide)
    assert newsroom.refused("release.publish", id=release).rule == RULE
    newsroom.do("release.submit", county.aide, id=release)
    waiting = newsroom.refused("release.publish", id=release)
    assert (waiting.rule, waiting.detail) == (RULE, "It still needs the approval of Chief Ames.")
    assert (
        newsroom.refused("release.approve", by=county.aide, **newsroom.approving(release)).rule
        == RULE
    )
    assert "Fire on Oak" not in str([newsroom.snapshot(viewer), newsroom.journal(viewer)])

    newsroom.approve(release)
    newsroom.do("release.publish", county.aide, id=release)

    assert newsroom.one("publication")["audience"] == {"level": "public"}
    assert newsroom.summaries(viewer)[-1] == "Release “Fire on Oak Street” published"
    assert newsroom.refused("release.publish", id=release).conflict == "published-already"


def test_under_unified_command_every_commander_approves(county, three):
    release = three.draft(submit=True)

    for by in (county.chief, county.police):
        three.approve(release, by, heard=True)
        assert three.refused("release.publish", id=release).rule == RULE
    entry = three.approve(release, agency="HEALTH", heard=True)

    assert entry["summary"].endswith("by Dr. Eng (recorded by Chief Ames). It may be published")
    three.do("release.publish", id=release)


def test_any_one_commander_is_enough_for_a_warning_and_its_correction_but_not_its_end(
    county, three
):
    def one_approves_and_publishes():
        three.approve(warning, county.police, heard=True)
        return three.send("release.publish", id=warning).status_code

    warning = three.draft("Leave now", life_safety=True, submit=True)
    assert one_approves_and_publishes() == 200
    three.do("release.edit", id=warning, change="correction", note="Go north", submit=True)
    assert one_approves_and_publishes() == 200
    three.do("release.edit", id=warning, change="end", note="You may go home", submit=True)
    assert one_approves_and_publishes() == 409


@pytest.mark.parametrize(
    ("action", "edit"),
    [
        ("release.edit", {"body": "Two hurt"}),
        ("release.edit", {"life_safety": True}),
        ("release.edit", {"alert": ALERT}),
        ("release.translate", {"language": "es", "headline": "Incendio"}),
    ],
)
def test_an_edit_clears_approval(newsroom, action, edit):
    release = newsroom.draft(submit=True)
    read = newsroom.approving(release)
    newsroom.do("release.approve", **read)

    entry = newsroom.do(action, id=release, submit=True, **edit)

    assert "which clears its approval" in entry["summary"]
    assert newsroom.refused("release.publish", id=release).rule == RULE
    assert newsroom.refused("release.approve", **read).conflict == "edited"


def test_a_commander_who_joins_before_publication_is_asked_too(county, newsroom):
    release = newsroom.draft(submit=True)
    newsroom.approve(release)

    newsroom.do("unified.invite", agency="PD")
    newsroom.do("unified.join", county.police, call_sign="S1")

    assert newsroom.release(release)["status"] == "review"
    assert newsroom.refused("release.publish", id=release).detail.endswith("approval of S1.")


def test_with_nobody_in_command_it_waits_for_whoever_takes_it(county):
    fire = Newsroom.open(county)
    release = fire.draft(submit=True)
    assert (
        fire.refused("release.approve", **fire.approving(release, heard=True)).rule == "no-command"
    )

    fire.establish("E1")

    assert fire.release(release)["approvals"][0]["commander"] == "E1"


def test_once_it_is_closed_its_agency_approves_the_last_word(county, newsroom):
    warning = newsroom.publish("Leave now", life_safety=True)
    newsroom.do("incident.close")

    newsroom.do("release.edit", id=warning, change="end", note="You may go home", submit=True)

    newsroom.refused(
        "release.approve", 403, county.police, **newsroom.approving(warning, heard=True)
    )
    assert (
        "by City Fire (recorded by Lt. Bell)" in newsroom.approve(warning, county.aide)["summary"]
    )
    newsroom.do("release.publish", id=warning)


def test_a_commander_sends_it_back_with_remarks(newsroom):
    release = newsroom.draft(submit=True)

    back = newsroom.make("release.return", id=release, remarks="Say which way to go")

    assert (back["status"], back["remarks"]) == ("draft", "Chief Ames: Say which way to go")
    assert (
        newsroom.refused("release.approve", **newsroom.approving(release)).conflict
        == "not-in-review"
    )


def test_the_last_version_stays_public_until_the_next_is_and_every_one_is_kept(newsroom):
    viewer, release = newsroom.share(), newsroom.publish("Two hurt", body="Two are hurt.")
    assert "change" in newsroom.refused("release.edit", 400, id=release, headline="One hurt").errors
    unexplained = {"id": release, "change": "correction", "headline": "One hurt", "submit": True}
    assert "note" in newsroom.refused("release.edit", 400, **unexplained).errors
    newsroom.do("release.edit", note="It was one", **unexplained)
    assert public(newsroom, viewer) == [(1, "Two hurt")]

    newsroom.approve(release)
    newsroom.do("release.publish", id=release)
    assert public(newsroom, viewer) == [(2, "One hurt")]
    newsroom.amend(release, "retraction", headline="Earlier report", note="Nobody was hurt")

    assert "hurt." not in str([newsroom.snapshot(viewer), newsroom.journal(viewer)])
    versions = ok(newsroom.commander.get(f"{newsroom.path}releases/{release}/versions/"))
    assert [(each["change"], each["body"]) for each in versions] == [
        ("first", "Two are hurt."),
        ("correction", "Two are hurt."),
        ("retraction", ""),
    ]
    assert (
        newsroom.refused("release.edit", id=release, change="update").conflict
        == "withdrawn-already"
    )


def test_discarding_removes_a_draft_and_takes_a_published_one_back_to_its_last_version(newsroom):
    draft, release = newsroom.draft(), newsroom.publish("Smoke")
    newsroom.do("release.edit", id=release, change="update", headline="Flames")

    for id_ in (draft, release):
        newsroom.do("release.discard", id=id_)

    assert [(each["headline"], each["status"]) for each in newsroom.records("release")] == [
        ("Smoke", "published")
    ]


def test_a_translation_that_the_original_has_left_behind_is_not_published(newsroom):
    release = newsroom.draft("Go north")
    newsroom.do("release.translate", id=release, language="ES_us", headline="Vaya al norte")
    newsroom.do("release.edit", id=release, headline="Go south")
    newsroom.do("release.translate", id=release, language="fr", headline="Au sud", submit=True)
    newsroom.approve(release)

    newsroom.do("release.publish", id=release)

    assert [each["language"] for each in newsroom.release(release)["translations"]] == [
        "es-US",
        "fr",
    ]
    assert [each["language"] for each in newsroom.one("publication")["translations"]] == ["fr"]


def test_a_translation_outlasts_an_update_of_the_places_but_not_the_warnings_end(newsroom):
    release = newsroom.draft("Leave now", alert=ALERT, short_text="Leave now")
    newsroom.do("release.translate", id=release, language="es", headline="Salga", submit=True)
    newsroom.approve(release)
    newsroom.do("release.publish", id=release)

    newsroom.amend(release, "update", places=[newsroom.place("shelter")["id"]], note="A shelter")
    assert len(newsroom.one("publication", version=2)["translations"]) == 1
    newsroom.amend(release, "end", note="You may go home")

    last = newsroom.one("publication", version=3)
    assert (last["translations"], last["short_text"], last["places"]) == ([], "", [])


def test_a_place_is_published_as_it_was_approved_and_without_its_remarks(newsroom):
    zone = newsroom.place("evacuation_order", square(), label="East side", remarks="Gate code 1234")
    release = newsroom.draft(places=[zone["id"]], submit=True)
    newsroom.approve(release)
    newsroom.do("feature.edit", id=zone["id"], geometry=square(5, 5))

    newsroom.do("release.publish", id=release)

    (place,) = newsroom.one("publication")["places"]
    assert (place["name"], place["geometry"]) == ("East side", zone["geometry"])
    assert "1234" not in str(place["detail"])


def test_a_restricted_or_tactical_place_is_never_published(newsroom):
    secret, closure = (
        newsroom.place("road_closure", audience=only("FD")),
        newsroom.place("road_closure"),
    )
    for unfit in (secret, newsroom.place("staging")):
        assert (
            "places"
            in newsroom.refused("release.draft", 400, headline="x", places=[unfit["id"]]).errors
        )
    release = newsroom.draft(places=[closure["id"]], submit=True)
    newsroom.approve(release)

    newsroom.do("feature.edit", id=closure["id"], audience=only("FD"))

    assert newsroom.refused("release.publish", id=release).rule == "restricted"


def test_the_texts_for_phones_are_held_to_their_limits_with_an_exercises_mark_counted(
    county, newsroom
):
    drill = Newsroom.commanded(county, "Drill", exercise=True)
    for fire, short, long in ((newsroom, 90, 360), (drill, 80, 350)):
        fire.draft(alert=ALERT, short_text="é" * short, long_text="é" * long)
        for name, most in (("short_text", short), ("long_text", long)):
            too_long = {"headline": "x", name: "é" * (most + 1)}
            assert str(most) in fire.refused("release.draft", 400, **too_long).errors[name][0]


def test_an_alert_that_has_gone_out_is_cancelled_and_not_just_dropped(newsroom):
    release = newsroom.publish(alert=ALERT)

    assert (
        "alert"
        in newsroom.refused("release.edit", 400, id=release, change="update", alert=None).errors
    )


def test_an_incident_found_to_be_an_exercise_marks_what_it_published(newsroom):
    newsroom.publish()

    newsroom.do("incident.describe", exercise=True)

    assert newsroom.one("publication")["exercise"]


def test_a_pio_from_an_assisting_agency_writes_but_does_not_approve(county, newsroom):
    newsroom.refused("release.draft", 403, county.police, headline="Fire")
    newsroom.do("position.fill", role="information_officer", person=newsroom.account("Sgt. Diaz"))

    release = newsroom.draft(by=county.police, submit=True)

    newsroom.refused(
        "release.approve", 403, county.police, **newsroom.approving(release, heard=True)
    )


def test_an_eocs_release_is_approved_by_its_director_and_may_carry_its_shelters(county):
    eoc = Newsroom.activate_eoc(county)
    hall = {"location": point(), "address": "4 Elm Street", "contact": "555-0100", "pets": True}
    shelter = eoc.make("shelter.add", name="Gym", capacity=10, occupancy=10, **hall)

    eoc.publish("Shelters are open", places=[shelter["id"]])

    (place,) = eoc.one("publication")["places"]
    assert place["detail"] == "It is full. 4 Elm Street. Pets are welcome."


def test_an_area_commander_approves_the_areas(area):
    press = Newsroom(area.county, area.id, area.commander)

    press.publish("Three fires in the valley")

    assert press.one("release")["version"] == 1


@pytest.mark.parametrize("was_a_drill", [True, False])
def test_an_approval_does_not_pass_between_an_exercise_and_the_real_thing(county, was_a_drill):
    fire = Newsroom.commanded(county, exercise=was_a_drill)
    warning = fire.draft("Leave now", life_safety=True, submit=True)
    read = fire.approving(warning)
    fire.do("release.approve", **read)
    fire.do("incident.describe", name="Elm Street fire")
    assert fire.release(warning)["status"] == "approved"

    fire.do("incident.describe", exercise=not was_a_drill)

    assert fire.refused("release.publish", id=warning).rule == RULE
    fire.do("release.submit", id=warning)
    assert fire.refused("release.approve", **read).conflict == "edited"


def test_a_real_update_is_not_sent_out_under_the_mark_of_an_exercise(county):
    fire = Newsroom.commanded(county, exercise=True)
    warning = fire.publish("Get ready", life_safety=True)
    fire.do("incident.describe", exercise=False)

    refusal = fire.refused("release.edit", id=warning, change="update", headline="Leave now")

    assert refusal.rule == "exercise-and-real"
    fire.amend(warning, "end", note="See the new warning")
    assert fire.one("publication", version=2)["exercise"]


def test_a_warning_is_ended_with_new_words_for_phones_by_an_editor_who_says_what_they_saw(newsroom):
    warning = newsroom.publish("Leave now", short_text="Leave now", alert=ALERT)
    ending = {"id": warning, "change": "end", "note": "It is out", "short_text": "Go home"}
    stale = newsroom.refused("release.edit", meta={"was": {"short_text": "Wait"}}, **ending)
    assert stale.current == {"short_text": "Leave now"}

    newsroom.do(
        "release.edit", meta={"was": {"change": "first", "short_text": "Leave now"}}, **ending
    )

    assert newsroom.release(warning)["short_text"] == "Go home"


def test_an_end_tells_no_phone_to_leave_even_if_it_began_as_an_update(newsroom):
    warning = newsroom.publish("Leave now", short_text="Leave now", alert=ALERT)
    newsroom.do("release.translate", id=warning, language="es", headline="Ya", short_text="Salga")

    ended = newsroom.make("release.edit", id=warning, change="end", note="It is out")

    assert [each["short_text"] for each in (ended, *ended["translations"])] == ["", ""]


def test_no_words_that_the_original_has_left_behind_return_with_a_new_translation(newsroom):
    release = newsroom.draft("Leave", body="Go north")
    spanish = {"id": release, "language": "es"}
    newsroom.do("release.translate", headline="Salga", body="Al norte", **spanish)
    newsroom.do("release.edit", id=release, body="Go south")

    late = newsroom.refused(
        "release.translate", body="Al norte", meta={"was": {"body": "Go north"}}, **spanish
    )
    (translation,) = newsroom.make("release.translate", headline="Ya", **spanish)["translations"]

    assert (late.conflict, translation["body"]) == ("edited", "")
    assert newsroom.make("release.translate", headline="", **spanish)["translations"] == []


def test_one_commander_cannot_retract_a_statement_by_calling_it_a_warning(county, three):
    release = three.draft(submit=True)
    for agency in ("FD", "PD", "HEALTH"):
        three.approve(release, agency=agency, heard=True)
    three.do("release.publish", id=release)

    three.do(
        "release.edit", id=release, change="retraction", note="No", life_safety=True, submit=True
    )
    three.approve(release, county.police, heard=True)

    assert three.refused("release.publish", id=release).rule == RULE


def test_one_that_has_ended_can_still_be_retracted_and_nothing_else(newsroom):
    release = newsroom.publish(body="Ana Ruiz started it.")
    newsroom.amend(release, "end", note="It is out")
    newsroom.do("release.edit", id=release, change="retraction", note="It was wrong")
    assert (
        newsroom.refused("release.edit", id=release, change="update").conflict
        == "withdrawn-already"
    )

    newsroom.amend(release, "retraction")

    assert newsroom.one("publication", version=3)["body"] == ""


def test_a_change_to_the_commander_is_undone_while_a_release_awaits_them(newsroom):
    release = newsroom.draft(submit=True)
    seat = newsroom.one("position", officer="Chief Ames")["id"]
    slip = newsroom.do("position.edit", id=seat, officer="Chief Amis")

    newsroom.undo(slip)

    assert newsroom.release(release)["approvals"][0]["commander"] == "Chief Ames"


def test_a_new_commander_sends_back_what_the_last_one_approved(county, newsroom):
    release = newsroom.draft(submit=True)
    newsroom.approve(release)
    seat = newsroom.one("position", officer="Chief Ames")["id"]
    newsroom.do("position.edit", id=seat, officer="Lt. Bell", person=newsroom.account("Lt. Bell"))
    assert newsroom.refused("release.return", id=release, remarks="No").rule == RULE

    back = newsroom.make("release.return", county.aide, id=release, remarks="Too soon")

    assert back["remarks"] == "Lt. Bell: Too soon"


def test_once_it_is_closed_the_approval_follows_the_agency_with_jurisdiction(newsroom):
    newsroom.do("incident.close")
    release = newsroom.draft(submit=True)
    newsroom.do("agency.invite", agency="PD", participation="jurisdictional")

    newsroom.do("agency.invite", agency="FD", participation="assisting")

    assert newsroom.release(release)["approvals"][0]["agency"] == "PD"

"""ICS 213: to an agency, a position or a linked operation, and what comes back."""

from incidents.liaison.models import Message
from incidents.organization.models import Position
from macs.agencies.models import Person
from tests.support.api import only
from tests.support.area import Scene
from tests.support.places import square

WORDS = {"subject": "Oak Street", "text": "Close it at First"}


def send(operation, by=None, **body):
    return {"id": operation.make("message.send", by, **WORDS, **body)["id"]}


def test_a_message_to_an_agency_is_received_acknowledged_and_answered_once(county, newsroom):
    sent = send(newsroom, to_agency="PD", reply_wanted=True, approved_by="Chief Ng")
    assert newsroom.last() == "Message 1 to City Police: Oak Street"

    for step in ("receive", "acknowledge"):
        newsroom.refused(f"message.{step}", 403, county.health, **sent)
        newsroom.do(f"message.{step}", county.police, **sent)
        newsroom.refused(f"message.{step}", 409, county.police, **sent)
    message = newsroom.make("message.reply", county.police, text="Closed", **sent)

    assert (message["sender"], message["sender_position"]) == ("Chief Ames", "Incident Commander")
    assert message["received_at"] < message["acknowledged_at"] < message["replied_at"]
    assert (message["reply"], message["replied_by"]) == ("Closed", "Sgt. Diaz")
    again = newsroom.refused("message.reply", by=county.police, text="Open", **sent)
    assert again.conflict == "replied-already"


def test_a_message_to_a_position_is_for_whoever_holds_it_when_it_is_read(county, newsroom):
    newsroom.do("position.fill", role="safety_officer", person=newsroom.account("Sgt. Diaz"))
    post = newsroom.staff("safety_officer")["id"]
    sent = send(newsroom, to_post=post)

    newsroom.do("position.edit", id=post, person=newsroom.account("Dr. Eng"))

    newsroom.refused("message.acknowledge", 403, county.police, **sent)
    message = newsroom.make("message.reply", county.health, text="Will do", **sent)
    assert (message["to_name"], message["replier_position"]) == ("Safety Officer", "Safety Officer")
    assert message["acknowledged_by"] == message["received_by"] == "Dr. Eng"


def test_command_records_a_reply_that_came_by_radio_as_heard(house):
    sent = send(house, to_agency="PD")
    house.refused("message.reply", 403, text="Closed", **sent)

    message = house.make("message.reply", text="Closed", heard=True, **sent)

    assert message["replied_by"] == "City Police (heard by Chief Ames)"


def test_a_private_message_is_seen_by_its_two_agencies_alone(county, house):
    sent = send(house, county.health, to_agency="PD", audience=only("PD"))
    house.do("message.reply", county.police, text="Closed", **sent)

    assert house.records("message") == [] and "Message" not in str(house.summaries())
    assert house.records("message", county.health)[0]["reply"] == "Closed"
    blind = house.refused("message.send", 400, to_agency="PD", audience=only("HEALTH"), **WORDS)
    assert "City Police would not see it" in blind.detail


def test_a_message_to_the_leader_of_a_restricted_element_is_restricted_with_it(county, house):
    drawn = house.place(
        "division", square(), county.police, label="Entry team", audience=only("PD")
    )
    team = house.element_of(drawn, county.police)["id"]
    (post,) = [
        each["id"] for each in house.records("position", county.police) if each["element"] == team
    ]

    send(house, county.police, to_post=post)

    assert "Entry team" not in str([house.snapshot(), house.journal()])
    house.refused("message.send", 404, to_post=post, **WORDS)


def test_restricting_an_element_withdraws_the_messages_that_name_it(county, house):
    drawn = house.place("division", square(), county.police, label="Entry team")
    send(house, county.police, to_post=house.leader(house.element_of(drawn)["id"])["id"])

    house.do("feature.edit", county.police, id=drawn["id"], audience=only("PD"))

    assert "Entry team" not in str([house.snapshot(), house.journal()])


def test_an_eoc_writes_to_an_incident_that_it_has_no_say_in_and_gets_the_reply(county):
    eoc, fire = Scene.activate_eoc(county, county.works, ["FD"]), Scene.open(county)
    assert "to_operation" in eoc.refused("message.send", 400, to_operation=fire.id, **WORDS).errors
    fire.do("eoc.link", eoc=eoc.id)

    sent = send(eoc, to_operation=fire.id, urgent=True)

    assert fire.last() == "Urgent message from Foreman Fox at County EOC: Oak Street"
    assert eoc.refused("message.reply", text="Done", **sent).conflict == "held-elsewhere"
    fire.do("message.reply", text="Done", **sent)
    assert eoc.one("message") == fire.one("message")
    assert eoc.last() == "Message “Oak Street” answered by Chief Ames: Done"


def test_a_message_has_one_addressee_who_takes_part_and_never_goes_to_share_links(house):
    for bad in ({}, {"to_agency": "PW"}, {"to_agency": "PD", "to_operation": house.id}):
        assert "to_agency" in house.refused("message.send", 400, **WORDS, **bad).errors
    wide = {"to_agency": "PD", "audience": {"level": "viewers"}}
    assert "audience" in house.refused("message.send", 400, **WORDS, **wide).errors


def test_the_longest_of_names_fit_in_an_answer_that_was_heard(county, house):
    Person.objects.filter(username="chief").update(name="A" * 150)
    drawn = house.place("division", square(), label="B" * 200)
    post = house.leader(house.element_of(drawn)["id"])["id"]
    sent = send(house, to_post=post)
    Position.objects.filter(id=post).update(title="C" * 80, person=house.account("Sgt. Diaz"))
    Message.objects.update(to_name=f"{'B' * 200} {'C' * 80}")

    house.do("message.reply", text="Done", heard=True, **sent)

    message = Message.objects.get()
    assert message.replied_by.endswith(f"(heard by {'A' * 150})")
    assert len(message.replied_by) <= Message._meta.get_field("replied_by").max_length


def test_restricting_an_element_withdraws_its_leaders_reply_from_the_eoc(county, eoc, supported):
    drawn = supported.place("division", square(), county.police, label="Entry team")
    sent = send(supported, to_post=supported.leader(supported.element_of(drawn)["id"])["id"])
    reply = supported.do("message.reply", text="At the back door", **sent)
    supported.do("event.pass_up", seq=reply["seq"])

    supported.do("feature.edit", county.police, id=drawn["id"], audience=only("PD"))

    assert "back door" not in str([eoc.snapshot(county.health), eoc.journal(county.health)])

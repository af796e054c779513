from macs.agencies.models import Person
from tests.support.api import ok, problem
from tests.support.cast import PASSWORD


def add(admin, agency, **body):
    return ok(admin.post(f"agencies/{agency}/people/", json=body), 201)


def follow(county, path, password=PASSWORD):
    return county.browser().post(
        "welcome/", json={"secret": path.split("#")[1], "password": password}
    )


def member(username, agency="FD"):
    return f"agencies/{agency}/people/{Person.objects.named(username).id}/"


def test_a_new_person_gets_the_least_and_a_link_that_works_once(county):
    person = add(county.chief, "FD", username="Ito", name="Capt. Ito")

    assert "password" in problem(follow(county, person["welcome_path"], "short"), 400).errors
    (agency,) = ok(follow(county, person["welcome_path"]))["person"]["agencies"]
    assert (agency["code"], agency["role"]) == ("FD", "observer")
    problem(follow(county, person["welcome_path"]), 404)


def test_a_username_that_is_taken_is_not_quietly_enrolled(county):
    response = county.chief.post("agencies/FD/people/", json={"username": "POLICE"})

    assert problem(response, 409).conflict == "username-taken"


def test_one_account_serves_two_agencies_and_neither_admin_may_take_it_over(county):
    joining = {"username": "police", "existing": True}
    problem(county.works.post("agencies/PW/people/", json=joining), 403)

    joined = add(county.operator, "PW", **joining)

    assert joined["welcome_path"] is None
    assert [each["code"] for each in ok(county.police.get("session/"))["person"]["agencies"]] == [
        "PD",
        "PW",
    ]
    problem(county.works.post(member("police", "PW") + "welcome/"), 403)
    assert [token["person_name"] for token in ok(county.works.get("tokens/"))] == ["Foreman Fox"]


def test_a_reset_link_dies_when_the_account_gains_another_agency(county):
    path = ok(county.chief.post(member("aide") + "welcome/"), 201)["welcome_path"]

    add(county.operator, "PW", username="aide", existing=True)

    problem(follow(county, path), 404)


def test_a_change_of_role_takes_effect_at_once(county, fire):
    ok(county.chief.put(member("aide"), json={"role": "observer"}))

    assert "member" in fire.refused("note.add", 403, county.aide, text="Hello").detail


def test_an_agency_keeps_an_administrator(county):
    assert problem(county.chief.delete(member("chief")), 409).rule == "admin-needed"


def test_an_agency_is_added_once_and_can_be_renamed(county):
    ok(county.operator.post("agencies/", json={"code": "gas", "kind": "utility"}), 201)

    renamed = ok(county.operator.patch("agencies/GAS/", json={"name": "City Gas"}))

    assert renamed == {"code": "GAS", "name": "City Gas", "kind": "utility"}
    assert (
        problem(county.operator.post("agencies/", json={"code": "GAS"}), 409).conflict
        == "code-taken"
    )

from tests.support.api import ok, only


def found(fire, by=None, **query):
    entries, url = [], f"{fire.path}journal/"
    page = ok((by or fire.commander).get(url, params=query))
    while True:
        entries += page["entries"]
        if not page["next"]:
            return [entry["summary"] for entry in entries]
        page = ok((by or fire.commander).get(page["next"]))


def test_a_search_finds_entries_with_every_word_in_any_case_and_on_any_page(fire, county):
    fire.do("note.add", text="Gas shut off")
    fire.do("note.add", text="Power shut off", meta={"recorded_for": "Captain Ng"})
    fire.do("note.add", county.police, text="Road shut")

    assert found(fire, search="OFF shut", limit=2) == ["Gas shut off", "Power shut off"]
    assert found(fire, search="captain") == ["Power shut off"]
    assert found(fire, search="diaz") == ["Road shut"]


def test_the_history_of_one_record(fire):
    engine = fire.make("unit.check_in", call_sign="E1")["id"]
    fire.do("unit.check_in", call_sign="E2")
    fire.do("unit.release", id=engine)

    assert found(fire, record=engine) == ["E1 checked in", "E1 released"]


def test_a_search_does_not_find_what_is_withheld(fire, county):
    secret = fire.place("division", label="Sniper", audience=only("PD"))
    fire.do("unit.check_in", call_sign="E1", element=fire.element_of(secret)["id"])

    assert len(found(fire, county.police, search="sniper")) == 2
    assert found(fire, county.health, search="sniper") == []
    assert found(fire, county.health, record=secret["id"]) == []
    assert found(fire, fire.share(), search="ames") == []

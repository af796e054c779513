from jsonschema import Draft202012Validator

from macs.journal.records import RECORD_TYPES
from tests.support.api import ok, only
from tests.support.places import square


def test_what_the_server_sends_is_what_its_schema_says(county, fire):
    fire.share()
    division = fire.place("division", square(), audience=only("PD"))
    fire.do("unit.check_in", call_sign="E1", element=fire.element_of(division)["id"])
    fire.do("note.add", text="Note")
    fire.do("reminder.set", text="Roof", seconds=60)
    fire.do("feature.remove", id=fire.place()["id"])
    components = ok(county.chief.get("schema/"))["components"]
    assert {kind for kind, _ in fire.picture().records} == RECORD_TYPES.keys()

    for name, path in {
        "Snapshot": f"{fire.path}snapshot/",
        "Journal": f"{fire.path}journal/",
        "OperationDetail": fire.path,
        "OperationPage": "operations/",
        "MapSetup": "map/",
        "Session": "session/",
    }.items():
        schema = {"$ref": f"#/components/schemas/{name}", "components": components}
        assert [
            error.message
            for error in Draft202012Validator(schema).iter_errors(ok(county.chief.get(path)))
        ] == []

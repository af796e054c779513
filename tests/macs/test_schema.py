from jsonschema import Draft202012Validator

from macs.journal.records import RECORD_TYPES
from tests.support import coordination_routes
from tests.support.api import ok, only
from tests.support.bodies import good_bodies
from tests.support.places import square


def test_what_the_server_sends_is_what_its_schema_says(county, fire):
    list(good_bodies(fire))
    fire.do("command.set_timer", timer="par", minutes=10)
    division = fire.place("division", square(), audience=only("PD"))
    fire.do("unit.check_in", call_sign="L1", element=fire.element_of(division)["id"])
    fire.do("feature.remove", id=fire.place()["id"])
    components = ok(county.chief.get("schema/"))["components"]
    scenes = {each for part in coordination_routes.PARTS for each, _ in part.scenes(county)}
    kinds = {kind for each in [fire, *scenes] for kind, _ in each.picture().records}
    assert kinds == RECORD_TYPES.keys()

    elsewhere = [
        (name, f"{each.path}{name.lower()}/") for each in scenes for name in ("Snapshot", "Journal")
    ]
    here = {
        "Snapshot": f"{fire.path}snapshot/",
        "Journal": f"{fire.path}journal/",
        "OperationDetail": fire.path,
        "OperationPage": "operations/",
        "Catalogue": f"{fire.path}catalogue/",
        "Briefing": f"{fire.path}briefing/",
        "CallableUnits": f"{fire.path}callable-units/",
        "AgencyProfile": "agencies/FD/profile/",
        "MapSetup": "map/",
        "Session": "session/",
    }
    for name, path in [*here.items(), *elsewhere]:
        schema = {"$ref": f"#/components/schemas/{name}", "components": components}
        assert [
            error.message
            for error in Draft202012Validator(schema).iter_errors(ok(county.chief.get(path)))
        ] == []

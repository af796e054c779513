"""The profiles, an agency's own, and the page that describes them."""

import pytest

from incidents.doctrine.profiles import NAMES
from tests.support.api import ok, problem
from tests.support.fireground import Fireground
from tests.support.installation import ROOT

# What each service's procedure says, written out apart from the data files. A dash is as `nims`.
PROCEDURES = """
                                | nims | albuquerque | phoenix | northeast | small-department | nova
division_word                   | Division | Sector | Sector | Division | Sector | Division
floor_word                      | Division | Sector | Sector | Division | Division | Division
group_word                      | Group | Sector | Sector | Group | Sector | Group
element_leader                  | Supervisor | Sector Officer | Sector Officer | - | - | -
branch_leader                   | Director | Director | Officer | Director | - | Director
investigative_mode              | Investigative | - | - | - | none | Investigating
mobile_mode                     | Fast attack | Mobile | - | - | Mobile | Attacking
stationary_mode                 | Stationary | - | Command | - | Fixed | -
sides                           | letter | compass | compass | compass | letter | letter
strategies                      | BOTH | BOTH, rescue_in_progress | - | - | - | BOTH, transition
command_expected_from           | 3 | 2 | 3 | 3 | 1 | 3
companies_per_element           | 5 | 5 | 5 | 5 | - | 5
companies_per_element_defensive | 5 | 5 | 7 | 5 | - | 5
reports_advise_above            | 5 | 5 | 5 | 5 | - | 5
reports_urgent_above            | 7 | 7 | 7 | none | - | 7
chief_for_element_at            | 3 | - | 3 | 4 | - | -
mobile_command_minutes          | 5 | - | - | - | - | -
work_before_rehab_minutes       | 40 | - | - | - | - | -
delegation                      | expected | - | required | - | - | -
company_transfers               | none | - | - | - | - | 1
par_minutes                     | 10 | 10 | - | - | - | 20
progress_report_minutes         | 10 | - | - | - | - | 10
rit_for                         | incident | each_point_of_entry | - | - | - | -
low_air_percent                 | 33 | - | - | - | - | -
staging_within_minutes          | 3 | - | - | - | 2 | 3
staging_reports_to              | operations | operations | logistics | logistics | - | operations
accountability_under            | planning | logistics | operations | logistics | - | planning
finance_section | Finance/Administration | Finance and Administration | ADMIN | ADMIN | Finance | -
""".replace("BOTH", "offensive, defensive").replace("ADMIN", "Administration")


def cells(line):
    return [cell.strip().strip("`") for cell in line.strip("|").split("|")]


def by_profile(header, rows, same):
    return {
        name: {row[0]: row[1] if row[n] == same else row[n] for row in rows}
        for n, name in enumerate(header)
        if n
    }


def documented(heading):
    """The header and the rows of the first table under a heading of docs/doctrine.md."""
    section = (ROOT / "docs/doctrine.md").read_text().split(f"## {heading}\n")[1].split("\n## ")[0]
    header, _, *rows = (cells(line) for line in section.splitlines() if line.startswith("|"))
    return header, rows


@pytest.fixture
def profiles(county):
    def written(value):
        return ", ".join(value) if isinstance(value, list) else str(value).replace("None", "none")

    return {
        each["key"]: {k: written(v) for k, v in each["settings"].items() if k != "due_order"}
        for each in ok(county.aide.get("profiles/"))
    }


def test_each_profile_is_its_services_procedure_cell_by_cell(profiles):
    header, *rows = (cells(f" {line}") for line in PROCEDURES.strip("\n").splitlines())

    assert profiles == by_profile(header, rows, "-")


def test_the_manual_gives_every_setting_of_every_profile(profiles):
    assert profiles == by_profile(*documented("Profiles"), "")


def test_the_manual_gives_every_rule(house):
    rules = [[rule["name"], rule["strength"], rule["says"]] for rule in house.catalogue()["rules"]]

    assert (len(rules), documented("Rules")[1]) == (63, rules)


def choose(county, profile, **settings):
    return county.chief.put("agencies/FD/profile/", json={"profile": profile, "settings": settings})


def test_an_incident_keeps_the_profile_that_it_started_with(county):
    ok(choose(county, "phoenix", division_word="Flank"))
    first = county.open()

    ok(choose(county, "nova"))

    assert [
        incident.make("element.add", role="division")["name"]
        for incident in (first, county.open(), county.open(by=county.police))
    ] == ["Flank A", "Division A", "Division A"]


@pytest.mark.parametrize(
    ("setting", "value"),
    [
        ("par_minutes", 0),
        ("par_minutes", "10"),
        ("par_minute", 10),
        ("division_word", " "),
        ("stationary_mode", None),
        ("sides", "clock"),
        ("strategies", []),
        ("strategies", ["hopeful"]),
        ("reports_urgent_above", 4),
        ("due_order", [{"kind": "engine", "due": 1}]),
        ("due_order", [{"kind": "engine", "due": 1, "task": task} for task in "AB"]),
    ],
)
def test_a_bad_profile_is_refused_with_the_settings_name(county, setting, value):
    (named,) = problem(choose(county, "phoenix", **{setting: value}), 400).errors

    assert named.split(".")[:2] == ["settings", setting]
    assert ok(county.chief.get("agencies/FD/profile/"))["profile"] == "nims"


@pytest.mark.parametrize("profile", NAMES)
def test_every_role_has_a_title_and_a_checklist_and_can_be_put_on_the_chart(county, profile):
    fire = Fireground.open(county, profile)
    roles = fire.catalogue()["roles"]
    others = ("staff", "area_staff", "strike_team", "task_force")
    boxes = [role for role in roles if role["kind"] not in others]

    for role in reversed(boxes):
        ok(fire.send("element.add", role=role["key"]))

    assert all(role["title"] and role["checklist"] for role in roles)
    assert len(fire.records("position")) == len(boxes)

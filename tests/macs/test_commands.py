import socket

import pytest

from tests.support.api import County, ok, problem
from tests.support.cast import PASSWORD


def succeeds(installation, *arguments):
    result = installation.run(*arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def fails(installation, *arguments, **variables):
    result = installation.run(*arguments, **variables)
    assert result.returncode == 1 and "Traceback" not in result.stderr, result.stderr
    return result.stdout + result.stderr


def test_three_commands_on_an_empty_directory_give_a_token_that_opens_an_incident(installation):
    succeeds(installation, "agency", "add", "FD", "--name", "City Fire", "--kind", "fire")
    succeeds(installation, "user", "add", "ames", "--agency", "FD")
    token = succeeds(installation, "token", "add", "ames").splitlines()[-1]

    county = County(installation.serve().url, dict.fromkeys(["chief", "police", "health"], token))
    installation.callback(county.close)

    assert county.open().journal()[0]["actor"] == {"kind": "person", "name": "ames", "agency": "FD"}
    secret = succeeds(installation, "user", "reset", "ames").split("#")[1].strip()
    ok(county.browser().post("welcome/", json={"secret": secret, "password": PASSWORD}))


def test_a_mistake_at_the_command_line_is_one_line_that_names_it(installation):
    succeeds(installation, "agency", "add", "FD")

    assert "already belongs" in fails(installation, "agency", "add", "fd")
    assert "is not one of: fire" in fails(installation, "agency", "add", "PD", "--kind", "cops")
    assert "No agency has the code PD" in fails(
        installation, "user", "add", "ann", "--agency", "PD"
    )
    assert "Nobody has the username ann" in fails(installation, "token", "add", "ann")
    succeeds(installation, "user", "add", "bo", "--agency", "FD", "--full-name", "Bo Bell")
    another_bo = ["user", "add", "bo", "--agency", "FD", "--full-name", "Bo Diaz"]
    assert "belongs to Bo Bell" in fails(installation, *another_bo)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Try another --port" in fails(
            installation, "serve", "--port", str(taken.getsockname()[1])
        )


@pytest.mark.embedded_profile
@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("DATABASE_URL", "mysql://db"),
        ("REDIS_URL", "localhost"),
        ("MACS_TIME_ZONE", "Mars"),
        ("MACS_DATA", __file__),
    ],
    ids=lambda value: value if value.isupper() else "",
)
def test_a_bad_setting_is_named(installation, variable, value):
    assert variable in fails(installation, "verify", **{variable: value})


def test_the_set_up_link_works_once_and_is_not_printed_again(installation):
    server = installation.serve()
    county = County(server.url, {})
    installation.callback(county.close)
    secret = server.printed(r"(?<=/setup#)\S+")
    body = {"secret": secret, "agency": {"code": "FD"}, "name": "Ames", "password": PASSWORD}

    assert ok(county.browser().post("setup/", json={**body, "username": "ames"}))["person"][
        "is_site_admin"
    ]
    problem(county.browser().post("setup/", json={**body, "username": "intruder"}), 404)
    server.close()
    assert server.process.returncode == 0
    assert "/setup" not in installation.serve().output()


def test_verify_catches_an_altered_entry(installation):
    fire = installation.county(installation.populate().serve()).open()
    fire.do("note.add", text="Roof is unsafe")
    fire.do("note.add", text="Crews are out")
    assert "All are intact" in succeeds(installation, "verify")

    installation.sql("UPDATE journal_entry SET words = replace(words, 'unsafe', 'sound')")

    report = fails(installation, "verify")
    assert f"FAILED Mill fire ({fire.id})\n       entry 2 has been altered\n" in report


def test_data_from_a_newer_version_is_left_alone(installation):
    installation.sql(
        "INSERT INTO django_migrations (app, name, applied) "
        "VALUES ('journal', '9999_later', '2030-01-01')"
    )

    assert "newer MACS" in fails(installation, "verify")

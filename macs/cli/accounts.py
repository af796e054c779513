"""The commands that add agencies, people and tokens."""

from typing import TYPE_CHECKING

import click
from django.conf import settings
from django.db import transaction

from macs.cli.startup import prepare

if TYPE_CHECKING:
    from macs.agencies.models import Person


@click.group()
def agency() -> None:
    """Add agencies."""


@click.group()
def user() -> None:
    """Add people, and reset their passwords."""


@click.group()
def token() -> None:
    """Add API tokens."""


@agency.command("add")
@click.argument("code")
@click.option("--name", help="In full. The code, unless given.")
@click.option(
    "--kind",
    help="fire, police, health, ems, emergency_management, public_works, utility or other.",
)
def add_agency(code: str, name: str | None, kind: str | None) -> None:
    """Add an agency. Its CODE, such as FD, can never be changed."""
    prepare()
    from macs.agencies import accounts, inputs

    fields = inputs.AgencyInput.read(_given(code=code, name=name, kind=kind and kind.lower()))
    added = accounts.add_agency(**fields)
    click.echo(f"Added {added.name} as {added.code}.")


@user.command("add")
@click.argument("username", metavar="NAME")
@click.option("--agency", "code", metavar="CODE", required=True)
@click.option("--role", default="member", show_default=True, help="observer, member or admin.")
@click.option("--full-name", help="As the journal will show it. NAME, unless given.")
def add_user(username: str, code: str, role: str, full_name: str | None) -> None:
    """Add a person who signs in as NAME, or add that person to a further agency."""
    prepare()
    from macs.agencies import accounts, inputs
    from macs.agencies.models import Agency, Person

    fields = inputs.MemberInput.read(_given(username=username, name=full_name, role=role.lower()))
    role = fields.pop("role")
    home = Agency.objects.filter(code=code.strip().upper()).first()
    if home is None:
        raise click.ClickException(f"No agency has the code {code}. Add it with `macs agency add`.")
    with transaction.atomic():
        known = Person.objects.named(username)
        if known and fields.get("name", known.name) != known.name:
            raise click.ClickException(f"The username {username} belongs to {known.name}.")
        person = known or accounts.add_person(**fields)
        accounts.enrol(person, home, role)
    click.echo(f"Added {person.name} to {home.name} as {role}.")
    if known:
        codes = ", ".join(sorted(known.memberships.values_list("agency_id", flat=True)))
        click.echo(f"That account already existed. It now belongs to: {codes}.")
    if not person.has_usable_password():
        _print_welcome(person)


@user.command("reset")
@click.argument("username", metavar="NAME")
def reset_user(username: str) -> None:
    """Print a one-time link at which NAME chooses a new password."""
    prepare()
    _print_welcome(_person(username))


@token.command("add")
@click.argument("username", metavar="NAME")
@click.option("--label", default="Command line", show_default=True, help="What will use it.")
def add_token(username: str, label: str) -> None:
    """Print, as the last line, a new API token that acts as NAME."""
    prepare()
    from macs.agencies import credentials, inputs

    person = _person(username)
    _, secret = credentials.issue_token(person, **inputs.TokenInput.read({"name": label}))
    click.echo(f"This token acts as {person.name}. It cannot be shown again.", err=True)
    click.echo(secret)


def _given(**options: str | None) -> dict[str, str]:
    return {name: value for name, value in options.items() if value is not None}


def _person(username: str) -> "Person":
    from macs.agencies.models import Person

    if person := Person.objects.named(username):
        return person
    raise click.ClickException(
        f"Nobody has the username {username}. Add them with `macs user add`."
    )


def _print_welcome(person: "Person") -> None:
    from macs.agencies import welcomes

    site = settings.MACS_URL or "http://127.0.0.1:8000"
    click.echo(f"They choose a password at {site}{welcomes.issue(person)}")

"""The `macs` command. Django starts inside each command, once its settings are chosen."""

from pkgutil import resolve_name
from typing import Any

import click
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError

from macs.api.problems import Problem
from macs.cli import accounts, services, verify

# Named by string, since the platform imports nothing of maps. Each loads only when it is used.
_OF_MAPS = {
    "basemap": "mapping.basemaps.command:basemap",
    "convert": "mapping.formats.command:convert",
    "locate": "mapping.coordinates.command:locate",
    "tak": "incidents.tak.command:tak",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted([*super().list_commands(ctx), *_OF_MAPS])

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _OF_MAPS:
            return super().get_command(ctx, cmd_name)
        command: click.Command = resolve_name(_OF_MAPS[cmd_name])
        return command

    def invoke(self, ctx: click.Context) -> Any:
        """What the user can put right is a line of text, not a traceback."""
        try:
            return super().invoke(ctx)
        except (Problem, ImproperlyConfigured) as error:
            raise click.ClickException(str(error)) from None
        except OperationalError as error:
            raise click.ClickException(f"The database cannot be used: {error}") from None


@click.group(
    cls=_Commands,
    commands=[
        services.demo,
        services.serve,
        services.worker,
        services.beat,
        accounts.agency,
        accounts.user,
        accounts.token,
        verify.verify,
    ],
)
@click.version_option(package_name="macs")
def main() -> None:
    """One live map and command board for every agency at an emergency.

    Data lives in MACS_DATA, by default your user data directory.
    """

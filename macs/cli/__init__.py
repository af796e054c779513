"""The `macs` command. Django starts inside each command, once its settings are chosen."""

from typing import Any

import click
from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError

from macs.api.problems import Problem
from macs.cli import accounts, services, verify


class _Commands(click.Group):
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

import json

import click

from mapping import coordinates


# A southern latitude starts with a minus sign, which must not be taken for an option.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("text", nargs=-1, required=True)
def locate(text: tuple[str, ...]) -> None:
    """Print a typed position in every notation, as JSON. Exits 1 if it is not one.

    TEXT is degrees, degrees and minutes, degrees-minutes-seconds, USNG or MGRS, UTM, or a link
    to a map.
    """
    try:
        position = coordinates.read_position(" ".join(text))
    except coordinates.NotAPosition as error:
        raise click.ClickException(str(error)) from None
    if position.note:
        click.echo(position.note, err=True)
    reading = {
        "latitude": position.latitude,
        "longitude": position.longitude,
        "usng": coordinates.usng(position, digits=10),
        "ddm": coordinates.ddm(position),
        "dms": coordinates.dms(position),
        "utm": coordinates.utm(position),
    }
    click.echo(json.dumps(reading))

"""`macs basemap`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from macs.cli.startup import prepare

if TYPE_CHECKING:
    from mapping.basemaps.models import Basemap


@click.group()
def basemap() -> None:
    """Add, list and remove what lies under the map."""


@basemap.command("add")
@click.argument("source", metavar="FILE_OR_URL")
@click.option("--name", help="As the map will offer it. The file's or the host's, unless given.")
@click.option("--credit", help="Whom to thank, on screen and on paper. A file may say itself.")
@click.option("--layers", help="The layers to ask a WMS for, with commas between.")
@click.option("--max-zoom", type=click.IntRange(0, 24), help="A service's last zoom; 19 otherwise.")
@click.option("--imagery", is_flag=True, help="Photographs, which the dark theme must not invert.")
@click.option("--in-place", is_flag=True, help="Read the file where it is, and make no copy.")
@click.option("--replace", is_flag=True, help="Take the place of the basemap with this name.")
def add(
    source: str,
    name: str | None,
    credit: str | None,
    layers: str | None,
    max_zoom: int | None,
    imagery: bool,
    in_place: bool,
    replace: bool,
) -> None:
    """Add a PMTiles or MBTiles file, or the address of an XYZ or WMS service."""
    prepare()
    from mapping.basemaps import adding
    from mapping.basemaps.archives import BadBasemap

    try:
        if source.lower().startswith(("http://", "https://")):
            added = adding.from_address(source, layers)
            added.max_zoom = added.max_zoom if max_zoom is None else max_zoom
        elif layers or max_zoom is not None:
            raise click.UsageError("--layers and --max-zoom are for a service, not a file.")
        else:
            added = adding.from_file(Path(source).expanduser())
        added.name = added.name if name is None else name
        added.credit = added.credit if credit is None else credit
        added.imagery = imagery
        adding.keep(added, copy=not in_place, replace=replace)
    except BadBasemap as error:
        raise click.ClickException(f"{source} {error}.") from None
    click.echo(f"Added {added.name}: {_described(added)}.")
    if not added.credit:
        click.echo("It credits nobody. If its licence asks for that, add it again with --credit.")
    click.echo("A map that is open offers it once its page is reloaded.")


@basemap.command("list")
def list_() -> None:
    """List the basemaps that have been added."""
    prepare()
    from mapping.basemaps import offers
    from mapping.basemaps.models import Basemap

    every = Basemap.objects.order_by("name")
    for each in every:
        path = offers.offer_of(each).path
        missing = " (missing)" if path and not path.is_file() else ""
        click.echo(f"{each.name} [{each.key}]: {_described(each)}")
        click.echo(f"  {path or each.source}{missing}")
    if not every:
        click.echo("No basemap has been added.")


@basemap.command("remove")
@click.argument("name")
def remove(name: str) -> None:
    """Remove a basemap, and the copy that MACS made of its file."""
    prepare()
    from mapping.basemaps import adding
    from mapping.basemaps.models import Basemap

    found = adding.named(name) or Basemap.objects.filter(key=name).first()
    if found is None:
        raise click.ClickException(f"No basemap is called {name}. `macs basemap list` names them.")
    adding.remove(found)
    click.echo(f"Removed {found.name}.")


def _described(basemap: "Basemap") -> str:
    from mapping.basemaps import schemas, services

    if basemap.kind == "service":
        return "a WMS" if services.is_wms(basemap.source) else "an XYZ service"
    facts = [f"{basemap.kind} tiles", f"zoom {basemap.min_zoom} to {basemap.max_zoom}"]
    if basemap.kind == "vector":
        schema = schemas.schema_name(basemap.layers)
        facts.append(f"styled as {schema}" if schema else "of an unknown schema, so drawn plainly")
    if basemap.bounds:
        facts.append("covering " + ",".join(f"{edge:.3f}" for edge in basemap.bounds))
    return ", ".join(facts)

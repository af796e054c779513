import click


@click.command()
def basemap() -> None:
    raise NotImplementedError

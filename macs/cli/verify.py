import click

from macs.cli.startup import prepare

_MOST_FAULTS_SHOWN = 20


@click.command()
def verify() -> None:
    """Check that no journal has been altered. Exits 1 if one has."""
    prepare()
    from macs.journal.models import Operation
    from macs.journal.verification import faults_in

    operations = list(Operation.objects.order_by("opened_at"))
    failed = 0
    for operation in operations:
        faults = faults_in(operation)
        failed += bool(faults)
        click.echo(f"{'FAILED' if faults else 'ok':6} {operation.name} ({operation.id})")
        for fault in faults[:_MOST_FAULTS_SHOWN]:
            click.echo(f"       entry {fault.seq} {fault.what}")
        if len(faults) > _MOST_FAULTS_SHOWN:
            click.echo(f"       and {len(faults) - _MOST_FAULTS_SHOWN} more")
        if not faults:
            click.echo(f"       entry {operation.seq} has the hash {operation.last_hash}")
    if failed:
        raise click.ClickException(f"{failed} of {len(operations)} journals failed the check.")
    click.echo(f"Journals checked: {len(operations)}. All are intact.")

from incidents.command.models import Incident
from incidents.command.triggers import ELEMENT_GOING, INCIDENT_CLOSING
from incidents.resources import commitments, rules
from macs.journal.act import Act

ELEMENT_GOING.reaction(rules.element_staffed)


@INCIDENT_CLOSING.reaction
def release_every_unit(act: Act, incident: Incident) -> None:
    """Or they could never check in anywhere else."""
    for unit in commitments.on_scene().filter(operation=act.operation).order_by("unit_id"):
        commitments.release(act, unit)

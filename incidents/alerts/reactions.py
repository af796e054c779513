from incidents.alerts import reporting
from incidents.alerts.actions.passing_down import have_catch_up
from incidents.alerts.models import Alert
from incidents.area.models import AreaCommand
from incidents.eoc.situation import MORE_SECTIONS
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT, Incident
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight, Status
from macs.journal.triggers import ACTION_ENDING

_TOLD = (INCIDENT, AREA_COMMAND)
MORE_SECTIONS.append(reporting.alerts_in_force)


@ACTION_ENDING.reaction
def keep_the_supported_up_to_date(act: Act, operation: Operation) -> None:
    """When an EOC's alerts change, and when what it supports is linked, moved or reopened."""
    if operation.kind == EOC and act.touched(Alert):
        links = Oversight.objects.filter(
            overseer=operation, operation__kind__in=_TOLD, operation__status=Status.OPEN
        )
        have_catch_up(act, links.values_list("operation", flat=True))
    elif (
        operation.kind in _TOLD
        and act.touched(Oversight, Incident, AreaCommand, Operation)
        and oversight.overseer_of(operation.id, EOC)
    ):
        have_catch_up(act, [operation.id])

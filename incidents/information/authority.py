from incidents.centers import desks
from incidents.organization import authority
from incidents.scene.models import JIC
from macs.api.problems import Forbidden
from macs.journal.access import ANY_MEMBER, Authority
from macs.journal.act import Act

INFORMATION_OFFICER = "information_officer"
_WHO = "a Public Information Officer, the staff of a JIC, or Command"


def _require_a_pio(act: Act) -> None:
    if not (
        act.operation.kind == JIC
        or authority.runs(act, None)
        or authority.holds(act, INFORMATION_OFFICER)
        or any(desk.does.informs for desk in desks.held_by_caller(act))
    ):
        raise Forbidden(f"Only {_WHO}, may do this.")


PIO = Authority(_WHO, ANY_MEMBER.allows, _require_a_pio)

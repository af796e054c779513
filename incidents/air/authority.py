"""Who runs the air: Command, and anyone with a position in the air operations branch."""

from incidents.organization import authority
from incidents.resources import commitments
from incidents.resources.models import Commitment
from macs.api.problems import Forbidden
from macs.journal.access import ANY_MEMBER, Authority
from macs.journal.act import Act

_ROLES = ("air_branch", "air_tactical_group", "air_support_group", "helibase", "helispot")
_WHO = "the air operations branch, the command team, or a member of an agency with jurisdiction"


def runs_the_air(act: Act) -> bool:
    return authority.runs(act, None) or authority.holds(act, *_ROLES)


def require_say_over(act: Act, unit: Commitment) -> None:
    if not runs_the_air(act):
        commitments.require_say_over(act, unit)


def require_ownership(act: Act, agency: str) -> None:
    if not (act.acts_for(agency) or runs_the_air(act)):
        raise Forbidden(f"Only a member of {agency}, {_WHO} may do this.")


def _require_the_air_branch(act: Act) -> None:
    if not runs_the_air(act):
        raise Forbidden(f"Only {_WHO} may do this.")


AIR_BRANCH = Authority(_WHO, ANY_MEMBER.allows, _require_the_air_branch)

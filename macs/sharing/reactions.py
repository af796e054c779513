from django.db.models import Q

from macs.journal.act import Act
from macs.journal.models import Participant
from macs.journal.triggers import AGENCY_LEAVING
from macs.sharing.actions import end
from macs.sharing.models import ShareLink


@AGENCY_LEAVING.reaction
def revoke_its_links(act: Act, participant: Participant) -> None:
    """Or the agency could go on watching through a link of its own, or of one of its units."""
    its = Q(agency=participant.agency_id) | Q(acts_for=participant.agency_id)
    for link in ShareLink.objects.filter(its, operation=act.operation):
        end(act, link)

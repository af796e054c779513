from incidents.tak.actions.admitting import end
from incidents.tak.models import Client
from macs.journal.act import Act
from macs.journal.models import Participant
from macs.journal.triggers import AGENCY_LEAVING


@AGENCY_LEAVING.reaction
def revoke_its_tak_clients(act: Act, participant: Participant) -> None:
    with act.in_passing():
        for client in Client.objects.filter(operation=act.operation, agency=participant.agency_id):
            end(act, client)

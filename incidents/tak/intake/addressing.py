from django.db.models import Q

from incidents.tak import clients
from incidents.tak.actions.chatting import MOST_RECIPIENTS
from incidents.tak.cot.messages import Addressed
from incidents.tak.models import Client, Contact


def recipients(sender: Client, to: Addressed) -> list[Client]:
    """The clients of the contacts that something was sent to. A uid is surer than a call sign."""
    here = clients.standing().filter(operation=sender.operation_id)
    for named in (
        Q(known_as__in=sorted(to.uids)[:MOST_RECIPIENTS]),
        Q(call_sign__in=sorted(to.call_signs)[:MOST_RECIPIENTS]),
    ):
        if found := here.filter(id__in=Contact.objects.filter(named).values("client")):
            return list(found)[:MOST_RECIPIENTS]
    return []

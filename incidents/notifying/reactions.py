import logging

from django.db import transaction

from incidents.alarms.models import Alarm
from incidents.notifying import alarms, invitations, messages, requests
from macs.journal.act import Act
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_SETTLED
from macs.outreach import outbox

logger = logging.getLogger(__name__)

_ANNOUNCERS = {
    invitations.TOPIC: invitations.announce,
    requests.TOPIC: requests.announce,
    messages.TOPIC: messages.announce,
    alarms.TOPIC: alarms.announce,
}
outbox.TOPICS.extend(_ANNOUNCERS)
outbox.LAST_LOOKS.update(invitation=invitations.add_the_link, message=messages.require_still_listed)


@ACTION_SETTLED.reaction
def tell_those_not_watching(act: Act, operation: Operation) -> None:
    """An alarm must sound on every screen, even if it cannot be queued for anyone else."""
    alarming = any(each.touched(Alarm) for each in act.family.values())
    for topic, announce in _ANNOUNCERS.items():
        if not alarming:
            announce(act)
            continue
        try:
            with transaction.atomic():
                announce(act)
        except Exception:
            logger.exception("News of %s could not be queued", topic)

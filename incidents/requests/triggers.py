from typing import NamedTuple

from incidents.requests.models import Request
from incidents.resources.models import Commitment
from macs.journal.triggers import Trigger


class Filling(NamedTuple):
    request: Request
    unit: Commitment  # Its record in the operation that asked.


# Fired where a request is held, before it is answered. A reaction refuses whoever may not.
REQUEST_ANSWERING: Trigger[Request] = Trigger()
UNIT_SUPPLIED: Trigger[Filling] = Trigger()  # Fired where the request is held, by `request.fill`.

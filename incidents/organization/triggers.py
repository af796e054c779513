from incidents.organization.models import Element, Position
from macs.journal.triggers import Trigger

ELEMENT_MOVED: Trigger[Element] = Trigger()
CHANNEL_CHANGED: Trigger[Element] = Trigger()  # Not fired for its first channel.
# These two are fired while it still exists.
ELEMENT_GOING: Trigger[Element] = Trigger()
POSITION_GOING: Trigger[Position] = Trigger()

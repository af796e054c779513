from incidents.command.models import Element, Incident
from macs.journal.triggers import Trigger

INCIDENT_CLOSING: Trigger[Incident] = Trigger()
ELEMENT_GOING: Trigger[Element] = Trigger()  # Fired while it still exists.

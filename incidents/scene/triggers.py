from incidents.scene.models import Incident
from macs.journal.triggers import Trigger

INCIDENT_CLOSING: Trigger[Incident] = Trigger()  # Fired while its units are still on it.
INCIDENT_CLOSED: Trigger[Incident] = Trigger()

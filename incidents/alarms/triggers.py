from incidents.alarms.models import Alarm
from macs.journal.triggers import Trigger

SIGNAL_SOUNDED: Trigger[Alarm] = Trigger()  # Any alarm but a Mayday.

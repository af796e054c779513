from macs.journal.triggers import Trigger
from macs.sharing.models import ShareLink

# Fired before a unit's link is stored. Whoever knows of units sets its `acts_for` and `label`.
LINKING_A_UNIT: Trigger[ShareLink] = Trigger()

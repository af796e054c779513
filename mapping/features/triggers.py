from macs.journal.triggers import Trigger
from mapping.features.models import Feature

FEATURE_UNLABELLED: Trigger[Feature] = Trigger()  # A reaction may label it before it is numbered.
FEATURE_ADDED: Trigger[Feature] = Trigger()
FEATURE_EDITED: Trigger[Feature] = Trigger()
FEATURE_GOING: Trigger[Feature] = Trigger()  # Fired while it still exists.

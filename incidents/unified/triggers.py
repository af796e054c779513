from incidents.unified.models import Proposal
from macs.journal.triggers import Trigger

PROPOSAL_AGREED: Trigger[Proposal] = Trigger()  # Fired under a single command too.

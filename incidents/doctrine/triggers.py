from incidents.doctrine.models import Notice
from macs.journal.triggers import Trigger

# A reaction refuses those who have no say over the notice's subject.
NOTICE_SETTLING: Trigger[Notice] = Trigger()

from macs.attachments import following
from macs.attachments.models import Attachment
from macs.journal import mirrors, writing
from macs.journal.act import Act
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_ENDING, ACTION_SETTLED


@ACTION_ENDING.reaction
def remove_or_restore_every_copy(act: Act, operation: Operation) -> None:
    """Here rather than in the action, so that an undo reaches the copies too."""
    for ours in filter(None, act.changes_to(Attachment).values()):
        for copy in mirrors.copies_of(ours):
            if copy.removed != ours.removed:
                there = act.elsewhere(copy.operation_id)
                there.update(copy, removed=ours.removed)
                there.summary = f"{copy.title} {'removed' if ours.removed else 'attached again'}"


@ACTION_SETTLED.reaction
def follow_their_subjects(act: Act, operation: Operation) -> None:
    heads = writing.heads_before(act)
    for key, record in list(act.changed.items()):
        head = heads[key]
        was = head.readers if head and head.exists else None
        followed = head and head.followed and was != (record and str(record.readers))
        # A copy that has just reached this operation brings what is attached to the others.
        arrived = was is None and record and record.mirrored
        if (followed or arrived) and not isinstance(record, Attachment):
            following.align(act, key, record)

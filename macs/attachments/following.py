"""Keeps each attachment where its subject is, and shown to no more people than its subject."""

from macs.attachments.models import Attachment
from macs.journal import mirrors
from macs.journal.act import Act, Key
from macs.journal.models import Record
from macs.journal.records import RECORD_TYPES


def copy_to(act: Act, attachment: Attachment, subject: Record) -> None:
    """`subject` is the copy in the operation of `act`."""
    audience = subject.readers.shared_with(attachment.at_most)
    shared = mirrors.shared(attachment, without=["audience", "orphaned"])
    act.save(Attachment(audience=audience, **shared))
    act.followed.add((attachment.subject_type, attachment.subject))


def align(act: Act, key: Key, subject: Record | None) -> None:
    """None stands for a subject that has been removed."""
    everywhere = Attachment.objects.filter(subject_type=key[0], subject=key[1]).order_by("added_at")
    here = list(everywhere.filter(operation=act.operation).select_related("file"))
    for each in here:
        audience = subject.readers.shared_with(each.at_most) if subject else each.audience
        if (audience, subject is None) != (each.audience, each.orphaned):
            act.update(each, audience=audience, orphaned=subject is None)
    if subject is None or not RECORD_TYPES[key[0]].model.mirrored:
        return
    missing = everywhere.filter(orphaned=False).exclude(
        attachment_id__in=[each.attachment_id for each in here]
    )
    for each in {each.attachment_id: each for each in missing}.values():
        copy_to(act, each, subject)

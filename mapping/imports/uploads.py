"""An upload's life: received, read, perhaps written into a layer, and discarded."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import IO, Any
from uuid import UUID

from django.db import transaction

from macs.agencies.callers import Caller
from macs.api.problems import Conflict, Invalid, NotFound
from macs.celery import start
from mapping.imports import endings, pieces
from mapping.imports.meaning import Choices
from mapping.imports.models import Job, Part, State, Upload
from mapping.layers.models import Layer

MOST_BYTES = 200 * 1024 * 1024
WORK = "mapping.work_on_imports"
_KEPT_FOR_A_PERSON = 5


def receive(caller: Caller, name: str, crs: str, file: IO[bytes]) -> Upload:
    with transaction.atomic():
        upload = Upload.objects.create(person_id=caller.id, name=name, crs=crs)
    upload.size = pieces.store(upload, Part.FILE, file)
    with transaction.atomic():
        upload.save(update_fields=["size"])
        idle = Upload.objects.filter(person=caller.id, job=None).exclude(state=State.READING)
        surplus = idle.order_by("-sent_at").values_list("id", flat=True)[_KEPT_FOR_A_PERSON - 1 :]
        Upload.objects.filter(id__in=list(surplus)).update(person=None)
        _ask(upload, State.READING)
    return upload


def of(caller: Caller, id_: UUID, *, lock: bool = False) -> Upload:
    uploads = Upload.objects.select_for_update(no_key=True) if lock else Upload.objects
    for upload in uploads.filter(id=id_, person=caller.id):
        return upload
    raise NotFound(
        "There is no such upload of yours. They are kept for a day: send the file again."
    )


def read_again(caller: Caller, id_: UUID, crs: str) -> Upload:
    with transaction.atomic():
        upload = of(caller, id_, lock=True)
        if upload.state in (State.READING, State.IMPORTING):
            raise _busy(upload)
        upload.crs = crs
        _ask(upload, State.READING)
    return upload


def discard(upload: Upload) -> None:
    for job in Job.objects.filter(upload=upload):
        endings.abandon(job, "It was cancelled.")
    with transaction.atomic():
        Upload.objects.filter(id=upload.id).update(person=None)


def require_read(upload: Upload) -> None:
    if upload.state == State.READING:
        raise _busy(upload)
    if upload.state in (State.NEEDS_CRS, State.UNREADABLE):
        raise Conflict("upload-unread", upload.detail)


def ready(caller: Caller, id_: UUID, choices: Choices) -> Upload:
    """One that can be imported with these choices, locked until the transaction ends."""
    upload = of(caller, id_, lock=True)
    require_read(upload)
    if upload.state == State.IMPORTING:
        raise _busy(upload)
    if not upload.facts["count"]:
        raise Conflict("upload-empty", f"“{upload.name}” has nothing that can go on a map.")
    if unknown := unknown_columns(upload, choices):
        raise Invalid(unknown)
    return upload


def unknown_columns(upload: Upload, choices: Choices) -> Mapping[str, str]:
    named = [("address_columns", column) for column in choices.address_columns or ()]
    named += [("label_column", choices.label_column)] if choices.label_column else []
    known = upload.facts["columns"]
    listed = f"It has: {', '.join(known)[:500]}." if known else "It has none."
    return {
        field: f"The file has no column “{column}”. {listed}"
        for field, column in named
        if column not in known
    }


def write_into(layer: Layer, upload: Upload, choices: Choices) -> None:
    """Call it in the transaction that found the upload `ready`."""
    if not Layer.objects.filter(id=layer.id, progress=None).update(progress=0, failure=""):
        raise Conflict("layer-busy", f"Another file is being written into {layer.name}.")
    layer.progress, layer.failure = 0, ""
    _ask(upload, State.IMPORTING, layer=layer, choices=asdict(choices))


def _ask(upload: Upload, state: State, **job: Any) -> None:
    upload.state, upload.detail = state, ""
    upload.save(update_fields=["state", "detail", "crs"])
    Job.objects.create(upload=upload, **job)
    transaction.on_commit(lambda: start(WORK), robust=True)


def _busy(upload: Upload) -> Conflict:
    doing = "read" if upload.state == State.READING else "imported"
    return Conflict("upload-busy", f"“{upload.name}” is still being {doing}.")

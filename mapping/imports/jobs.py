"""Does the jobs. A child process computes, and this writes what it sends, a little at a time."""

import logging
import time
from contextlib import closing
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from mapping.formats import NeedsCrs, UnreadableMap
from mapping.imports import children, endings, pieces
from mapping.imports.models import Job, Part, State, Upload
from mapping.layers import plans, storing
from mapping.layers.models import Edition, ImportedLayer, Layer

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=60)  # A job that is working says so every few seconds.
KEPT = timedelta(days=1)
_LONGEST_SECONDS = 1800


class _Stopped(Exception):
    """Its text says why."""


def work_through() -> None:
    """Do every job that is waiting. Any number of workers may call it at once."""
    while job := Job.objects.filter(alive_at=None).order_by("asked_at").first():
        with transaction.atomic():
            taken = Job.objects.filter(id=job.id, alive_at=None).update(alive_at=timezone.now())
        if taken:
            _Run(job).finish()


def bury_the_dead() -> None:
    for job in Job.objects.filter(alive_at__lt=timezone.now() - SILENCE):
        endings.abandon(job, "The server stopped while it was working on the file. Try again.")


def any_to_do() -> bool:
    leftovers = (Job.objects.filter(alive_at=None), _unwanted(), Edition.objects.filter(layer=None))
    return any(each.exists() for each in leftovers)


def clear_away() -> None:
    for upload in _unwanted():
        with transaction.atomic():
            if not _unwanted().filter(id=upload.id).update(person=None):
                continue
        pieces.clear(upload, *Part)
        upload.delete()
    storing.clear_away()


def _unwanted() -> QuerySet[Upload]:
    old = Q(person=None) | Q(sent_at__lt=timezone.now() - KEPT)
    return Upload.objects.filter(old).exclude(id__in=Job.objects.values("upload"))


class _Run:
    def __init__(self, job: Job) -> None:
        self.job, self.upload = job, job.upload
        self.layer = Layer.objects.filter(id=job.layer_id).first() if job.layer_id else None
        self.deadline = time.monotonic() + _LONGEST_SECONDS

    def finish(self) -> None:
        try:
            with TemporaryDirectory(prefix="macs-import-", ignore_cleanup_errors=True) as folder:
                (self._write if self.job.layer_id else self._read)(Path(folder))
        except NeedsCrs as error:
            endings.abandon(self.job, str(error), State.NEEDS_CRS)
        except (UnreadableMap, _Stopped) as error:
            endings.abandon(self.job, str(error))
        except children.Died:
            endings.abandon(
                self.job, "The file stopped the reader. It may be damaged, or too large."
            )
        except Exception:
            logger.exception("The job for %r failed", self.upload.name)
            endings.abandon(self.job, "MACS met a fault of its own, and has logged it.")

    def _read(self, folder: Path) -> None:
        self._fetch(Part.FILE, folder)
        upload = self.upload
        (facts,) = children.run("read", folder, upload.name, upload.crs, pulse=self._carry_on)
        for part in (Part.TABLE, Part.PREVIEW):
            with (folder / part).open("rb") as file:
                pieces.store(upload, part, file, self._carry_on)
        with transaction.atomic():
            self._end(facts=facts)

    def _write(self, folder: Path) -> None:
        with transaction.atomic():
            self._carry_on()
            assert self.layer
            edition = Edition.objects.create(layer=self.layer, file_name=self.upload.name)
        self._fetch(Part.TABLE, folder)
        written, count = 0, self.upload.facts["count"]
        batches = children.run("pack", folder, self.job.choices, edition.id, pulse=self._carry_on)
        with closing(batches):
            for batch in batches:
                written += batch.count
                with transaction.atomic():
                    self._carry_on(written / count)
                    storing.write(edition, batch)
        moves = plans.moves_to(self.layer, edition, self._carry_on)
        with transaction.atomic():
            self._end()
            storing.publish(self.layer, edition, moves)

    def _fetch(self, part: Part, folder: Path) -> None:
        with (folder / part).open("wb") as file:
            file.writelines(pieces.read(self.upload, part))

    def _carry_on(self, progress: float | None = None) -> None:
        """Says that the job is alive, or raises if it is no longer wanted."""
        if time.monotonic() > self.deadline:
            raise _Stopped(f"It took over {_LONGEST_SECONDS // 60} minutes. Try a smaller file.")
        with transaction.atomic(savepoint=False):
            wanted = bool(Job.objects.filter(id=self.job.id).update(alive_at=timezone.now()))
            if wanted and self.job.layer_id:
                layer = Layer.objects.filter(id=self.job.layer_id)
                wanted = bool(
                    layer.update(progress=F("progress") if progress is None else progress)
                )
            if wanted and self.layer and self.layer.operation_id:
                wanted = ImportedLayer.objects.filter(id=self.layer.id).exists()
        if not wanted:
            raise _Stopped("It was cancelled.")

    def _end(self, **fields: object) -> None:
        self._carry_on()
        Job.objects.filter(id=self.job.id).delete()
        Upload.objects.filter(id=self.upload.id).update(state=State.READY, **fields)

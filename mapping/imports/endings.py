"""A job that does not finish leaves nothing half done in view, and says what happened."""

from uuid import UUID

from macs.agencies.callers import MACS_ITSELF
from macs.api.inputs import Text
from macs.journal import pipeline
from macs.journal.access import TIMER
from macs.journal.act import Act
from macs.journal.audiences import SEES_ALL
from macs.journal.inputs import ActionInput, Reference
from macs.journal.locking import with_locks
from macs.journal.models import Operation
from macs.journal.registry import ACTIONS, action
from mapping.imports.models import Job, State, Upload
from mapping.layers.models import Edition, ImportedLayer, Layer


class AbandonLayerInput(ActionInput):
    id = Reference(ImportedLayer, source="layer")
    why = Text(1000)


@action("layer.abandon", input=AbandonLayerInput, by=TIMER)
def abandon_layer(act: Act, *, layer: ImportedLayer, why: str) -> str:
    """Withdraw a large import that did not finish."""
    act.discard(layer)
    return f"Layer {layer.name} was not imported. {why}"


def abandon(job: Job, why: str, state: State = State.UNREADABLE) -> None:
    """Whoever calls it first ends the job. `state` is for an upload that was being read."""
    layer = Layer.objects.filter(id=job.layer_id).first() if job.layer_id else None

    def end(operations: dict[UUID, Operation]) -> None:
        if not Job.objects.filter(id=job.id).delete()[0]:
            return
        left = State.READY if job.layer_id else state
        Upload.objects.filter(id=job.upload_id).update(state=left, detail=why)
        if layer is None:
            return
        if layer.operation_id is None:
            Edition.objects.filter(layer=layer).exclude(id=layer.edition_id or 0).update(layer=None)
            Layer.objects.filter(id=layer.id).update(progress=None, failure=why)
            return
        if ImportedLayer.objects.filter(id=layer.id).exists():
            act = Act(operations[layer.operation_id], MACS_ITSELF, SEES_ALL, None)
            fields = AbandonLayerInput.read({"id": layer.id, "why": why})
            pipeline.run(ACTIONS["layer.abandon"], act, fields)
        Layer.objects.filter(id=layer.id).delete()

    with_locks([layer.operation_id] if layer and layer.operation_id else [], end)

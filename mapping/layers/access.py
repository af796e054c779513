"""Who sees a layer, and who may change it."""

from collections.abc import Collection
from uuid import UUID

from django.db.models import Q, QuerySet

from macs.agencies.callers import Caller
from macs.api.problems import Forbidden, NotFound
from macs.journal.access import access_among, audience_of, operations_open_to
from macs.journal.models import Operation, Participant, Status
from mapping.layers.models import ImportedLayer, Layer, Sharing

_LAYERS = Layer.objects.select_related("edition")


def layers_for(
    caller: Caller,
    operation: Operation | UUID | None = None,
    kinds: Collection[str] | None = None,
    *,
    unfinished: bool = False,
) -> list[Layer]:
    """By name: those of the caller's agencies, and those that they may see in `operation`.

    `unfinished` adds those whose first file is still being written, and which have no `edition`.
    """
    seen, names = Q(agency__in=list(caller.roles), operation=None), {}
    if operation:
        id_ = operation if isinstance(operation, UUID) else operation.id
        names = _imported(caller, id_)
        seen |= Q(id__in=list(names)) | _lent(caller, operations_open_to(caller).filter(id=id_))
    layers = _LAYERS.filter(seen) if kinds is None else _LAYERS.filter(seen, kind__in=kinds)
    found = [each for each in layers if each.edition or (unfinished and each.progress is not None)]
    for layer in found:
        layer.name = names.get(layer.id, layer.name)
    return sorted(found, key=lambda layer: (layer.name.casefold(), layer.id))


def seen_by(caller: Caller, layer_id: UUID) -> Layer:
    """A layer that the caller sees anywhere, or `NotFound`."""
    for layer in _LAYERS.filter(id=layer_id):
        if layer.operation_id:
            layer.name = _imported(caller, layer.operation_id).get(layer.id, "")
            if layer.name:
                return layer
        elif (
            layer.agency_id in caller.roles
            or caller.administers(layer.agency_id)
            or _LAYERS.filter(_lent(caller, operations_open_to(caller)), id=layer_id).exists()
        ):
            return layer
    raise NotFound("There is no such layer, or it is not shared with you.")


def kept_by(caller: Caller, layer_id: UUID) -> Layer:
    """A layer that the caller may change."""
    layer = seen_by(caller, layer_id)
    if layer.operation_id:
        raise Forbidden("This layer belongs to an incident. Use `layer.edit` or `layer.remove`.")
    if not caller.administers(layer.agency_id):
        raise Forbidden(f"Only an administrator of {layer.agency.name} may do this.")
    return layer


def _lent(caller: Caller, operations: QuerySet[Operation]) -> Q:
    """Working together once gives no sight of a layer for ever, so closing an operation ends it."""
    partners = Participant.objects.filter(operation__in=operations.filter(status=Status.OPEN))
    shared = [Sharing.VIEWERS] if caller.operation_id else [Sharing.VIEWERS, Sharing.PARTICIPANTS]
    return Q(agency__in=partners.values("agency"), operation=None, shared_with__in=shared)


def _imported(caller: Caller, operation_id: UUID) -> dict[UUID, str]:
    """The name of each of an operation's own layers that the caller sees."""
    access = access_among(caller, operation_id, audience_of([operation_id])[operation_id])
    records = ImportedLayer.objects.filter(operation=operation_id)
    return {each.id: each.name for each in records if access and access.viewer.sees(each.readers)}

"""Writes and clears editions, a short transaction at a time, so that no action waits for long."""

from django.db import transaction

from macs.bulk import insert
from mapping.layers import packing, plans
from mapping.layers.models import Edition, Layer, LayerFeature, WordPage

_ROWS_TO_CLEAR = 5000


def fill(layer: Layer, contents: packing.Contents, file_name: str = "") -> None:
    """All in this thread, so only for a layer that is small. `mapping.imports` does the rest."""
    edition = Edition.objects.create(layer=layer, file_name=file_name)
    with transaction.atomic():
        for batch in packing.pack(contents, edition.id):
            write(edition, batch)
        publish(layer, edition)


def write(edition: Edition, batch: packing.Batch) -> None:
    insert(LayerFeature, packing.FEATURE_COLUMNS, batch.features)
    WordPage.objects.bulk_create(
        WordPage(edition=edition, first=first, last=last, words=words, uses=uses)
        for first, last, words, uses in batch.pages
    )
    if batch.facts:
        for name, value in batch.facts.items():
            setattr(edition, name, value)
        edition.save(update_fields=list(batch.facts))


def publish(layer: Layer, edition: Edition, moves: plans.Moves | None = None) -> None:
    """Turn a layer to an edition that is whole. Call it in a transaction.

    `moves` are those of its plans, as far as they were worked out before the transaction began.
    """
    earlier = Layer.objects.select_for_update().get(id=layer.id).edition_id
    layer.edition, layer.progress, layer.failure = edition, None, ""
    layer.save(update_fields=["edition", "progress", "failure"])
    if earlier:
        plans.move(layer, edition, moves or {})
        Edition.objects.filter(id=earlier).update(layer=None)


def clear_away() -> None:
    """Delete the editions that no layer has any more."""
    for edition in Edition.objects.filter(layer=None):
        features = LayerFeature.objects.filter(
            id__gte=packing.first_id(edition.id), id__lt=packing.first_id(edition.id + 1)
        )
        while first := features.order_by("id").values_list("id", flat=True).first():
            with transaction.atomic():
                features.filter(id__lt=first + _ROWS_TO_CLEAR).delete()
        edition.delete()

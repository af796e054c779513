"""What may be done with a layer that was imported into an operation."""

from typing import Any

from macs.api.inputs import Text
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, AudienceInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import what_changed
from mapping.layers.models import ImportedLayer


class RemoveLayerInput(ActionInput):
    id = Reference(ImportedLayer, source="layer")


class EditLayerInput(RemoveLayerInput):
    name = Text(200, required=False)
    audience = AudienceInput(required=False)


@action("layer.edit", input=EditLayerInput, by=ANY_MEMBER, undoable=True)
def edit_layer(act: Act, *, layer: ImportedLayer, **fields: Any) -> str:
    """Rename a large import or, if it is your agency's, change who sees it."""
    require_a_change(fields, "name or audience")
    act.require_ownership(layer.agency_id, or_jurisdiction="audience" not in fields)
    name = layer.name
    changed = act.edit(layer, **fields)
    phrases = {
        "name": f"renamed {layer.name}",
        "audience": f"now shown to {layer.readers.in_words()}",
    }
    return f"Layer {name} {what_changed(phrases, changed)}"


@action("layer.remove", input=RemoveLayerInput, by=ANY_MEMBER, undoable=True)
def remove_layer(act: Act, *, layer: ImportedLayer) -> str:
    """Take a large import off the map: your agency's own or, with jurisdiction, any."""
    act.require_ownership(layer.agency_id)
    act.remove(layer)
    return f"Layer {layer.name} removed"

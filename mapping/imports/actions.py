from pathlib import PurePath
from typing import Any
from uuid import UUID

from macs.api.inputs import Text
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.audiences import VIEWERS, Audience, Level
from macs.journal.inputs import ActionInput, AudienceInput
from macs.journal.registry import action
from mapping.imports import uploads
from mapping.imports.drafts import Drafts, draft
from mapping.imports.inputs import CategoriesInput, FromUploadInput, take_choices
from mapping.imports.meaning import Choices
from mapping.imports.models import State, Upload
from mapping.imports.placing import Placing
from mapping.imports.table import counted
from mapping.layers.models import ImportedLayer, Kind, Layer

# So that imported hydrants count among the nearest, and an imported building can be used.
_KINDS = {"hydrant": Kind.HYDRANTS, "building": Kind.BUILDINGS}


class ImportFeaturesInput(ActionInput, FromUploadInput):
    categories = CategoriesInput(default=dict)
    audience = AudienceInput(required=False)
    name = Text(200, required=False, help_text="For a layer. The file's unless given.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """Does the slow part, since no lock is held yet. It tells nothing: the action refuses."""
        choices, drafts = take_choices(attrs), None
        for upload in Upload.objects.filter(id=attrs["upload"], state=State.READY):
            if not (upload.facts["as_layer"] or uploads.unknown_columns(upload, choices)):
                drafts = draft(upload, choices)
        return {**attrs, "choices": choices, "drafts": drafts}


@action("feature.import", input=ImportFeaturesInput, by=ANY_MEMBER, undoable=True)
def import_features(
    act: Act,
    *,
    upload: UUID,
    choices: Choices,
    drafts: Drafts | None,
    audience: Audience = VIEWERS,
    name: str = "",
) -> str:
    """Put the features of an uploaded file on the map. Their other attributes go in the remarks.

    If its preview says `as_layer`, this adds one `layer` record instead, which a job then fills.
    """
    file = uploads.ready(act.caller, upload, choices)
    imported = f"{counted(file.facts['count'], 'feature')} imported from {file.name}"
    if audience.level is Level.AGENCIES:
        imported += f" for {audience.including(act.agency).in_words()}"
    remarks = {"skipped": (file.facts["skipped"], "item")}

    if file.facts["as_layer"]:
        imported += f" as the layer {_begin_layer(act, file, choices, audience, name).name}"
    else:
        if drafts is None or drafts.crs != file.crs:  # It has been read since the body was.
            drafts = draft(file, choices)
        placing = Placing(act, audience)
        placing.place(drafts.features)
        remarks["told apart by a number"] = (placing.relabelled, "repeated label")
        remarks["cut short"] = (drafts.cut_short, "long remark")
    also = [f"{counted(*things)} {what}" for what, things in remarks.items() if things[0]]
    return "; ".join([imported, *also])


def _begin_layer(act: Act, file: Upload, choices: Choices, audience: Audience, name: str) -> Layer:
    chosen = {*(choices.categories or {}).values()}
    layer = Layer.objects.create(
        agency_id=act.agency,
        operation=act.operation,
        name=name or PurePath(file.name).stem or file.name,
        kind=_KINDS.get(chosen.pop(), Kind.OTHER) if len(chosen) == 1 else Kind.OTHER,
    )
    act.add(ImportedLayer(id=layer.id, agency_id=act.agency, name=layer.name, audience=audience))
    uploads.write_into(layer, file, choices)
    return layer

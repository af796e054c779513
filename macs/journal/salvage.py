"""Makes what it can of a bad request, for an action that is never refused."""

import json
from collections.abc import Mapping
from typing import Any

from macs.api.inputs import Input
from macs.api.parsing import storable
from macs.api.problems import Invalid
from macs.journal.inputs import MetaInput

MOST_CHARACTERS = 2000


def read(shape: type[Input], body: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The fields and the `meta` that are valid. The rest is kept as the field `unread`."""
    body, sent_meta = dict(body), {}
    if isinstance(body.get("meta"), Mapping):
        sent_meta = {name: value for name, value in body.pop("meta").items() if name != "was"}
    fields, unread = _sorted_out(shape, body)
    meta, unread_meta = _sorted_out(MetaInput, sent_meta)
    return {**fields, "unread": as_text({**unread_meta, **unread})}, meta


def as_text(fields: Mapping[str, Any]) -> str:
    lines = (
        f"{name}: {value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for name, value in fields.items()
        if value not in (None, "")
    )
    return storable("\n".join(lines)[:MOST_CHARACTERS])


def _sorted_out(
    shape: type[Input], sent: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    valid: dict[str, Any] = {}
    rest = dict(sent)
    for name in shape().fields.keys() & sent.keys():
        try:
            valid |= shape.read({name: sent[name]})
        except Invalid:
            continue
        del rest[name]
    return valid, rest

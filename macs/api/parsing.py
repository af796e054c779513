"""Reads JSON, refusing at the door whatever a database or another client could not take."""

import json
import math
import re
from collections.abc import Mapping
from typing import IO, Any

from rest_framework.parsers import BaseParser

from macs.api.problems import Invalid, Problem

MAX_DEPTH = 64
_TOO_DEEP = f"The JSON is nested more than {MAX_DEPTH} levels deep."
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class StrictJSONParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        return read_object(stream.read())


class ForgivingParser(StrictJSONParser):
    """Takes any body, of any type. One that is not a JSON object becomes the text `body`."""

    media_type = "*/*"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        source = stream.read()
        try:
            return read_object(source)
        except Problem:
            return {"body": storable(source.decode(errors="replace"))}


def storable(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


def read_object(source: bytes | str) -> dict[str, Any]:
    """A JSON object with finite numbers, storable text and bounded depth."""
    try:
        value = json.loads(source)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise Problem(f"This is not valid JSON: {error.msg} ({where}).") from None
    except UnicodeDecodeError:
        raise Problem("The JSON is not valid UTF-8.") from None
    except ValueError:
        raise Problem("The JSON holds a number with too many digits.") from None
    except RecursionError:
        raise Problem(_TOO_DEEP) from None
    if not isinstance(value, dict):
        raise Problem("Expected a JSON object.")
    _inspect(value, "", 1)
    return value


def _inspect(value: object, field: str, depth: int) -> None:
    if isinstance(value, float):
        if not math.isfinite(value):
            raise Invalid({field: "Numbers must be finite, not NaN or Infinity."})
    elif isinstance(value, str):
        if _UNSTORABLE.search(value):
            raise Invalid({field: "Text may not hold a NUL character or a lone surrogate."})
    elif isinstance(value, list | dict) and depth > MAX_DEPTH:
        raise Problem(_TOO_DEEP)
    elif isinstance(value, list):
        for item in value:
            _inspect(item, field, depth + 1)
    elif isinstance(value, dict):
        for key, item in value.items():
            _inspect(key, field or "body", depth)
            _inspect(item, f"{field}.{key}" if field else key, depth + 1)

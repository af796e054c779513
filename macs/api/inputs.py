"""Serializers and fields for what callers send. They coerce nothing and ignore nothing."""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import cache
from typing import Any
from uuid import UUID
from zoneinfo import available_timezones

from django.core.validators import EmailValidator
from django.utils.dateparse import parse_datetime
from rest_framework import serializers
from rest_framework.settings import api_settings

from macs.api.problems import Invalid
from macs.api.rendering import timestamp

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
_LINE_BREAK = re.compile(r"\s*[\r\n\t]\s*")


class Input(serializers.Serializer):
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [k for k in data if k not in self.fields]):
            message = f"Unknown field. Expected one of: {', '.join(self.fields)}."
            raise serializers.ValidationError({key[:80]: [message] for key in unknown[:10]})
        return super().to_internal_value(data)

    @classmethod
    def read(cls, data: Any) -> dict[str, Any]:
        """The validated fields, or `Invalid` naming each bad one."""
        serializer = cls(data=data)
        if not serializer.is_valid():
            raise Invalid(dict(_flatten(serializer.errors, "")))
        return dict(serializer.validated_data)

    @classmethod
    def read_often(cls, data: Any) -> dict[str, Any]:
        """Like `read`, for one that keeps no state: its fields are not copied for each call."""
        try:
            return dict(_shared(cls).run_validation(data))
        except serializers.ValidationError as error:
            raise Invalid(dict(_flatten(error.detail, ""))) from None


@cache
def _shared(kind: type[Input]) -> Input:
    return kind()


def _flatten(errors: Any, path: str) -> Iterator[tuple[str, list[str]]]:
    if not isinstance(errors, Mapping):
        yield path or "body", [str(message)[:300] for message in errors]
        return
    for key, inner in errors.items():
        whole = key == api_settings.NON_FIELD_ERRORS_KEY
        yield from _flatten(inner, path if whole else f"{path}.{key}".lstrip("."))


class Text(serializers.CharField):
    """What a person typed, on one line unless `multiline`. Markup is kept as the text it is."""

    def __init__(self, max_length: int, *, multiline: bool = False, **options: Any) -> None:
        super().__init__(max_length=max_length, **options)
        self.multiline = multiline

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            raise serializers.ValidationError("Expected text.")
        if _CONTROL.search(data):
            raise serializers.ValidationError("Text may not hold control characters.")
        text = super().to_internal_value(data)
        if self.multiline or len(text) > (self.max_length or 0):
            return text
        return _LINE_BREAK.sub(" ", text)


class Email(Text):
    def __init__(self, **options: Any) -> None:
        super().__init__(254, **options)
        self.validators.append(
            EmailValidator(message="Expected an address such as ana@example.org.")
        )


class Flag(serializers.BooleanField):
    def to_internal_value(self, data: Any) -> bool:
        if not isinstance(data, bool):
            raise serializers.ValidationError("Expected true or false.")
        return data


class Whole(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> int:
        if isinstance(data, str):
            raise serializers.ValidationError("Expected a whole number, not text.")
        return super().to_internal_value(data)


class Number(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if type(data) not in (int, float):
            raise serializers.ValidationError("Expected a number.")
        return super().to_internal_value(data)


class Choice(serializers.ChoiceField):
    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str) or data not in self.choices:
            known = ", ".join(map(str, self.choices))
            raise serializers.ValidationError(f"{str(data)[:40]!r} is not one of: {known}.")
        return data


class Many(serializers.ListField):
    """A list that names nothing twice."""

    def to_internal_value(self, data: Any) -> list[Any]:
        if not isinstance(data, list):
            raise serializers.ValidationError("Expected a list.")
        if self.max_length and len(data) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return list(dict.fromkeys(super().to_internal_value(data)))


class Id(serializers.UUIDField):
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, str | UUID):
            self.fail("invalid")
        return super().to_internal_value(data)


class Moment(serializers.DateTimeField):
    """A time with its UTC offset. One without is refused, since any guess could be hours out."""

    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment = parse_datetime(value) if isinstance(value, str) else None
        except ValueError:
            moment = None
        if moment is None or moment.tzinfo is None or not 1970 < moment.year < 3000:
            example = "2026-07-04T16:05:00-07:00"
            raise serializers.ValidationError(f"Expected a time with its offset, as in {example}.")
        return super().to_internal_value(moment)

    def to_representation(self, value: datetime) -> str:
        return timestamp(value)


class TimeZone(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str) or data not in _time_zones():
            raise serializers.ValidationError("Expected a time zone such as America/Denver.")
        return data


@cache
def _time_zones() -> frozenset[str]:
    # These two are files in a system's zone directory, and no browser knows them.
    return frozenset(available_timezones() - {"localtime", "Factory"})

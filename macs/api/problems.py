"""Errors that a caller can act on. Each becomes an RFC 9457 problem document."""

from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

MEDIA_TYPE = "application/problem+json"


class Problem(Exception):
    status = 400

    def __init__(self, detail: str, *, status: int | None = None, **members: Any) -> None:
        super().__init__(detail)
        self.detail = detail
        self.status = status or self.status
        self.members = members

    def document(self) -> dict[str, Any]:
        return {
            "type": "about:blank",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            "detail": self.detail,
            **self.members,
        }


class Invalid(Problem):
    """Names each bad field by its dotted path."""

    def __init__(self, errors: Mapping[str, str | Sequence[str]]) -> None:
        listed = {
            field: [messages] if isinstance(messages, str) else list(messages)
            for field, messages in errors.items()
        }
        detail = " ".join(f"{field}: {' '.join(messages)}" for field, messages in listed.items())
        super().__init__(detail, errors=listed)


class Forbidden(Problem):
    """Says who may do it."""

    status = 403


class NotFound(Problem):
    """Also the answer for anything that the caller may not see."""

    status = 404


class Conflict(Problem):
    """The request clashes with what has happened since the caller looked."""

    status = 409

    def __init__(self, conflict: str, detail: str, **members: Any) -> None:
        super().__init__(detail, conflict=conflict, **members)


class Refusal(Problem):
    """A named rule forbids the request."""

    status = 409

    def __init__(self, rule: str, detail: str, **members: Any) -> None:
        super().__init__(detail, rule=rule, **members)


class Throttled(Problem):
    status = 429

    def __init__(self, detail: str, *, seconds: int) -> None:
        super().__init__(detail, retry_after=seconds)

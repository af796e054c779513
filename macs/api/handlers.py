"""Turns every failure, whoever raised it, into a problem document."""

import logging

import orjson
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from rest_framework.exceptions import APIException

from macs.api.problems import MEDIA_TYPE, NotFound, Problem

logger = logging.getLogger(__name__)


def respond(problem: Problem) -> HttpResponse:
    body = orjson.dumps(problem.document())
    response = HttpResponse(body, status=problem.status, content_type=MEDIA_TYPE)
    if problem.status == 401:
        response["WWW-Authenticate"] = "Bearer"
    if seconds := problem.members.get("retry_after"):
        response["Retry-After"] = str(seconds)
    return response


def answer_with_problem(error: Exception, context: object) -> HttpResponse | None:
    """DRF's exception handler. None leaves a fault of our own to be logged as a 500."""
    if isinstance(error, Problem):
        return respond(error)
    if isinstance(error, APIException):
        return respond(Problem(str(error.detail), status=error.status_code))
    if isinstance(error, OperationalError | InterfaceError):
        logger.error("The database failed a request", exc_info=error)
        detail = "The database is not answering. Send the request again, with the same key."
        return respond(Problem(detail, status=503, retry_after=1))
    return None


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return respond(Problem("The request has an unknown Host or is malformed."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = "There is no such route. They are listed at /api/v1/schema/, and end in a slash."
    return respond(NotFound(detail))


def server_error(request: HttpRequest) -> HttpResponse:
    return respond(Problem("MACS met a fault of its own, and has logged it.", status=500))

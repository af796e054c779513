"""Plays the script through the same pipeline that serves the API."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import chain, repeat

from django.db import connection
from django.utils import timezone

from incidents.command.models import Element
from incidents.exercise import cast, script
from macs.agencies.callers import caller_for
from macs.agencies.models import Person
from macs.api.problems import NotFound, Problem
from macs.journal.opening import open_operation
from macs.journal.pipeline import perform

logger = logging.getLogger(__name__)
STEP_SECONDS, ROTATION_SECONDS = 5, 15


def play(step: script.Step, at: datetime | None = None) -> None:
    caller = caller_for(Person.objects.get(username=step.who.username))
    body = {**step.body, "meta": {"occurred_at": at.isoformat()} if at else {}}
    if feature := body.get("element"):
        element = Element.objects.filter(feature=feature).first()
        if element is None:
            raise NotFound("That division is no longer on the map.")
        body["element"] = str(element.id)
    if step.action == "incident.open":
        open_operation(
            caller, {**body, "id": str(step.operation), "kind": "incident", "exercise": True}
        )
    else:
        perform(caller, step.operation, step.action, body)


def set_the_scene() -> None:
    cast.assemble()
    now = timezone.now()
    for number, step in enumerate(script.SO_FAR):
        play(step, at=now - timedelta(seconds=40 * (len(script.SO_FAR) - number)))


@contextmanager
def playing() -> Iterator[None]:
    set_the_scene()
    stop = threading.Event()
    player = threading.Thread(target=_play_on, args=(stop,), name="exercise", daemon=True)
    player.start()
    try:
        yield
    finally:
        stop.set()
        player.join(timeout=5)


def _play_on(stop: threading.Event) -> None:
    # The story waits for its audience, or it would be over before they had opened the page.
    while not cast.audience_arrived.wait(0.2):
        if stop.is_set():
            return
    scripted = zip(repeat(STEP_SECONDS), script.NEXT)
    for seconds, step in chain(scripted, zip(repeat(ROTATION_SECONDS), script.rotation())):
        if stop.wait(seconds):
            break
        try:
            play(step)
        except Problem as problem:
            # The visitor may have removed or released what this step was about.
            logger.info("The exercise passed over %s: %s", step.action, problem.detail)
    connection.close()

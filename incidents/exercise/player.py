"""Plays the script through the same pipeline that serves the API."""

import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from itertools import chain, count, repeat

from django.db import connection
from django.utils import timezone

from incidents.exercise import (
    area,
    aviation,
    cast,
    centers,
    cues,
    hospitals,
    layers,
    medical,
    script,
    tak,
)
from incidents.exercise.steps import Lane, Step
from incidents.organization.models import Element
from macs.agencies.callers import caller_for
from macs.agencies.models import Person
from macs.api.problems import NotFound, Problem
from macs.journal.opening import open_operation
from macs.journal.pipeline import perform

logger = logging.getLogger(__name__)
SO_FAR_SECONDS, BEAT_SECONDS = 8, 2.5
STEP_BEATS, ROTATION_BEATS, AREA_BEATS, ANSWER_BEATS, PATIENT_BEATS = 2, 6, 14, 3, 5
SO_FAR = [*area.SO_FAR, *script.SO_FAR]
# Patients, the EOC and the JIC come while the visitor reads the picker, which then waits for this.
scene_is_set = threading.Event()


def play(step: Step, at: datetime | None = None) -> None:
    if isinstance(step, tak.FromTak):
        step.send()
        return
    caller = caller_for(Person.objects.get(username=step.who.username))
    body = {name: _resolved(step, value) for name, value in step.body.items()}
    body["meta"] = {"occurred_at": at.isoformat()} if at else {}
    if step.action.endswith(".open"):
        kind = step.action.removesuffix(".open")
        open_operation(caller, {**body, "id": str(step.operation), "kind": kind, "exercise": True})
    else:
        perform(caller, step.operation, step.action, body)


def _resolved(step: Step, value: object) -> object:
    if isinstance(value, cast.Part):
        return str(Person.objects.get(username=value.username).id)
    if callable(value):
        return value()
    if isinstance(value, timedelta):
        return (timezone.now() + value).isoformat()
    if not isinstance(value, Lane):
        return value
    if element := Element.objects.filter(operation=step.operation, name=value.name).first():
        return str(element.id)
    raise NotFound(f"{value.name} is no longer on the board.")


def set_the_scene() -> None:
    _open_the_incidents()
    _open_the_centers()


def _open_the_centers() -> None:
    try:
        _play_up_to_now(medical.SO_FAR)
        for step in centers.SO_FAR:
            play(step)
    finally:
        scene_is_set.set()


def _open_the_incidents() -> None:
    cast.assemble()
    layers.assemble()
    hospitals.assemble()
    _play_up_to_now(SO_FAR)


def _play_up_to_now(steps: list[Step]) -> None:
    now = timezone.now()
    for number, step in enumerate(steps):
        play(step, at=now - timedelta(seconds=SO_FAR_SECONDS * (len(steps) - number)))


@contextmanager
def playing() -> Iterator[None]:
    _open_the_incidents()
    stop = threading.Event()
    threads = [
        threading.Thread(target=each, args=(stop,), name="exercise", daemon=True)
        for each in (_play_on, _drive_on)
    ]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stop.set()
        for thread in threads:
            thread.join(timeout=5)


def attempt(step: Step) -> bool:
    """The visitor may have removed or released what a step was about."""
    try:
        play(step)
    except Problem as problem:
        logger.debug("The exercise passed over %s: %s", step.action, problem.detail)
        return False
    return True


def beats() -> Iterator[None]:
    """Plays one beat each time that it is advanced. The story waits while an alarm is open."""
    story = chain(_spaced(script.NEXT, STEP_BEATS), _spaced(script.rotation(), ROTATION_BEATS))
    elsewhere = _spaced([*area.NEXT, *centers.NEXT], AREA_BEATS)
    patients = _spaced(medical.NEXT, PATIENT_BEATS)
    for beat in count(1):
        now = timezone.now()
        waited = now - min((each.raised_at for each in cues.open_alarms()), default=now)
        for offered in (cues.acknowledgements(), cues.par_answers(), cues.response(now)):
            any(attempt(step) for step in offered if not cast.audience.plays(step.who, waited))
        if not cues.open_alarms() and (step := next(story)):
            attempt(step)
        for step in chain(
            filter(None, [next(elsewhere, None)]),
            area.answers(),
            area.arrivals(now),
            aviation.check_ins(now),
        ):
            attempt(step)
        # What the hospitals can take is for a visitor who has been the health liaison to say.
        if (step := next(patients, None)) and (
            step.action != "hospital.report" or cast.audience.leaves(step.who)
        ):
            attempt(step)
        if beat % ANSWER_BEATS == 0:
            any(attempt(step) for step in centers.answers() if cast.audience.leaves(step.who))
        yield


def _spaced(steps: Iterable[Step], apart: int) -> Iterator[Step | None]:
    for step in steps:
        yield from repeat(None, apart - 1)
        yield step


def _await_the_audience(stop: threading.Event) -> None:
    """Or the story would be over before they had opened the page."""
    while not (stop.is_set() or cast.audience.arrived.wait(0.2)):
        pass


def _drive_on(stop: threading.Event) -> None:
    _await_the_audience(stop)
    from incidents.exercise import traffic  # With SciPy, which would slow the start.

    moving = traffic.Traffic()
    while not stop.is_set():
        try:
            moving.move(timezone.now())
        except Exception:  # The visitor may have removed what it was reading.
            logger.exception("The exercise's units did not move")
        stop.wait(traffic.SECONDS)
    connection.close()


def _play_on(stop: threading.Event) -> None:
    _open_the_centers()
    _await_the_audience(stop)
    playing_on = beats()
    while not stop.wait(BEAT_SECONDS):
        next(playing_on)
    connection.close()

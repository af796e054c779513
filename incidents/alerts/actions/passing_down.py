"""Tells the incidents and area commands that an EOC supports of the alerts that cover them.

Each brings its own copies up to date, on a timer of its own. So a feed never holds two locks, and
no alert makes one incident wait for another.
"""

from collections.abc import Iterable, Iterator
from uuid import UUID

from shapely import Point
from shapely.geometry import shape

from incidents.alerts import lifecycle, words
from incidents.alerts.actions.keeping import AlertInput, require_in_force
from incidents.alerts.models import Alert, State
from incidents.area.models import AreaCommand
from incidents.scene.models import EOC, INCIDENT, Incident
from macs.api.inputs import Id
from macs.api.problems import Conflict, Refusal
from macs.journal import mirrors, oversight
from macs.journal.access import ANY_MEMBER, TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput
from macs.journal.models import Oversight, Status
from macs.journal.registry import action
from macs.journal.timers import Lapsed

_CATCH_UP = "alert.catch_up"
_NOT_COPIED = ("dismissed_by", "passed_to_all", "source", "feed", "eoc_id")


class CatchUpInput(ActionInput):
    id = Id()


@action("alert.pass_down", input=AlertInput, by=ANY_MEMBER, on=(EOC,))
def pass_down(act: Act, *, alert: Alert) -> str:
    """Tell every incident and area command that the EOC supports, of this and of its updates.

    Those inside an alert's outline are told without this. It is for an alert that has none.
    """
    require_in_force(act, alert)
    if not alert.is_public:
        raise Refusal(
            "restricted", "Its sender restricted this alert, so MACS does not pass it on."
        )
    if not act.edit(alert, passed_to_all=True):
        raise Conflict("passed-already", "This has been passed to all of them already.")
    return f"{words.title(alert)} passed to every incident and area command"


def have_catch_up(act: Act, operations: Iterable[UUID]) -> None:
    act.prompt(_CATCH_UP, operations)


@action(_CATCH_UP, input=CatchUpInput, by=TIMER)
def catch_up(act: Act, *, id: UUID) -> str:
    link = oversight.overseer_of(act.operation.id, EOC)
    said = (
        link and act.operation.status == Status.OPEN and [*_news(act, link), *_endings(act, link)]
    )
    if not link or not said:
        raise Lapsed
    return f"From {link.name}: {'. '.join(said)}"


def _news(act: Act, link: Oversight) -> Iterator[str]:
    site: Incident | AreaCommand = (
        Incident.objects if act.operation.kind == INCIDENT else AreaCommand.objects
    ).get(operation=act.operation)
    place = Point(site.location.x, site.location.y)
    theirs = Alert.objects.filter(
        operation=link.overseer_id, state=State.ACTIVE, scope="Public", dismissed_by=""
    )
    ours = lifecycle.here(act).exclude(state=State.WITHDRAWN).values("key")
    for alert in theirs.exclude(key__in=ours).order_by("sent_at"):
        if not (alert.passed_to_all or (alert.outline and shape(alert.outline).intersects(place))):
            continue
        if returned := lifecycle.here(act).filter(key=alert.key).first():
            lifecycle.settle(act, returned)
            yield words.arrival(act, returned)
        else:
            fields = mirrors.shared(alert, without=_NOT_COPIED)
            copy = Alert(**fields, source=link.name, eoc_id=link.overseer_id)
            yield words.arrival(act, copy, lifecycle.receive(act, copy))


def _endings(act: Act, link: Oversight) -> Iterator[str]:
    """Expiry is left to each copy's own timer, which outlasts the link."""
    ours = {
        each.key: each for each in lifecycle.here(act).filter(state=State.ACTIVE, scope="Public")
    }
    ended = (State.REPLACED, State.CANCELLED, State.WITHDRAWN)
    theirs = Alert.objects.filter(operation=link.overseer_id, key__in=ours, state__in=ended)
    for key, state, at in theirs.values_list("key", "state", "ended_at"):
        lifecycle.end(act, ours[key], state, at)
        beyond = ", which puts nothing in force here" if state == State.REPLACED else ""
        yield f"{words.title(ours[key])} {words.ending(act, ours[key])}{beyond}"

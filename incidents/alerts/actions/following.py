"""An EOC's feeds: choosing them, and what MACS enters when it has checked one."""

from uuid import UUID

from django.db.models import QuerySet

from incidents.alerts import gist, lifecycle, words
from incidents.alerts.models import Feed, Following, State
from incidents.cap.received import Message
from incidents.scene.models import EOC
from macs.api.inputs import Id
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER, TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput
from macs.journal.models import Status
from macs.journal.registry import action
from macs.journal.timers import Lapsed

FAILURES_WORTH_AN_ENTRY = 3


class AlertFeedInput(ActionInput):
    feed = Id(help_text="One of those at /api/v1/alert-feeds/.")


@action("feed.follow", input=AlertFeedInput, by=ANY_MEMBER, on=(EOC,))
def follow_feed(act: Act, *, feed: UUID) -> str:
    """Take the alerts of a feed that a site administrator has set up."""
    if not (found := Feed.objects.filter(id=feed).first()):
        raise Invalid({"feed": "There is no such feed. A site administrator sets them up."})
    if _following(act, feed).exists():
        raise Conflict("followed-already", f"{found.name} is followed already.")
    act.save(Following(agency_id=act.agency, feed=feed, name=found.name))
    Feed.objects.filter(id=feed).update(due_at=act.now)
    return f"Following the alerts of {found.name}"


@action("feed.unfollow", input=AlertFeedInput, by=ANY_MEMBER, on=(EOC,))
def unfollow_feed(act: Act, *, feed: UUID) -> str:
    """Take no more from a feed. Its alerts stay until they expire or are dismissed."""
    if not (following := _following(act, feed).first()):
        raise Conflict("not-followed", "That feed is not being followed.")
    act.discard(following)
    return f"No longer following the alerts of {following.name}"


@action("feed.deliver", input=ActionInput, by=TIMER)
def deliver(act: Act, *, feed: Feed, message: Message) -> str:
    following = _still_following(act, feed)
    if not (had := lifecycle.here(act).filter(key=message.key).first()):
        alert = gist.record_of(message, following.agency_id, source=feed.name, feed=feed.id)
        return words.arrival(act, alert, lifecycle.receive(act, alert))
    if had.state != State.WITHDRAWN:
        raise Lapsed
    had.feed, had.source = feed.id, feed.name
    lifecycle.settle(act, had)
    return f"Listed again by {feed.name}: {words.arrival(act, had)}"


@action("feed.withdraw", input=ActionInput, by=TIMER)
def withdraw(act: Act, *, feed: Feed, key: str) -> str:
    _still_following(act, feed)
    if not (alert := lifecycle.here(act).filter(key=key, state=State.ACTIVE).first()):
        raise Lapsed
    lifecycle.end(act, alert, State.WITHDRAWN, act.now)
    return f"{words.title(alert)} has ended, since {feed.name} no longer lists it"


@action("feed.report", input=ActionInput, by=TIMER)
def report(act: Act, *, feed: Feed) -> str:
    """The board shows a single failure. The journal is for a longer gap."""
    following, failing = _still_following(act, feed), feed.failures >= FAILURES_WORTH_AN_ENTRY
    was_failing, was_called = following.failing, following.name
    if not act.edit(following, failing=failing, name=feed.name):
        raise Lapsed
    if failing == was_failing:
        return f"The feed {was_called} is now called {feed.name}"
    if not failing:
        return f"The feed {feed.name} is being read again"
    last = f"was last read at {act.clock(feed.succeeded_at)}" if feed.succeeded_at else ""
    return f"Alerts may be missing: {feed.name} {last or 'has never been read'}. {feed.fault}"


@action("feed.drop", input=ActionInput, by=TIMER)
def drop(act: Act, *, feed: UUID) -> str:
    if not (following := _following(act, feed).first()):
        raise Lapsed
    act.discard(following)
    return f"A site administrator has removed the feed {following.name}, so its alerts will stop"


def _following(act: Act, feed: UUID) -> QuerySet[Following]:
    return Following.objects.filter(operation=act.operation, feed=feed)


def _still_following(act: Act, feed: Feed) -> Following:
    following = _following(act, feed.id).first()
    if not following or act.operation.status == Status.CLOSED:
        raise Lapsed
    return following

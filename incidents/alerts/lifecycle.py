"""Which alerts are active. It depends on the messages that have come, and not on their order."""

from datetime import datetime

from django.db.models import Q, QuerySet

from incidents.alerts import gist
from incidents.alerts.models import Alert, State
from macs.journal.act import Act

EXPIRE = "alert.expire"
_ENDING = ("Update", "Cancel")


def here(act: Act) -> QuerySet[Alert]:
    return Alert.objects.filter(operation=act.operation)


def receive(act: Act, alert: Alert) -> list[Alert]:
    """Store one that is new here. Returns those that it has ended."""
    alert.received_at = act.now
    settle(act, alert)
    named = [alert.identifier, *(each["identifier"] for each in alert.references)]
    earlier = here(act).filter(identifier__in=named).order_by("sent_at")
    earlier_ones = [each for each in earlier if _ends(alert, each)]
    ended = [each for each in earlier_ones if each.state in (State.ACTIVE, State.WITHDRAWN)]
    # Others may see those and not this, or this and not those.
    with act.in_passing():
        for each in ended:
            end(act, each, _ending_by(alert), alert.sent_at)
    if alert.is_public and any(each.passed_to_all for each in earlier_ones):
        act.update(alert, passed_to_all=True)
    return ended


def settle(act: Act, alert: Alert) -> None:
    """Work out its state afresh, save it, and set its timer."""
    gist.sum_up(alert, act.now)
    alert.state, alert.ended_at = _standing(act, alert)
    act.save(alert)
    if alert.state == State.ACTIVE and (due := gist.next_expiry(alert, act.now)):
        act.schedule(EXPIRE, alert, due)


def end(act: Act, alert: Alert, state: str, at: datetime | None) -> None:
    act.update(alert, state=state, ended_at=at)
    act.unschedule(EXPIRE, alert)


def _standing(act: Act, alert: Alert) -> tuple[str, datetime | None]:
    if alert.status != "Actual" and not (alert.status == "Exercise" and act.operation.exercise):
        return State.NOT_ACTUAL, None
    if alert.kind not in ("Alert", "Update") or not alert.infos:
        return State.NOTED, None
    mentions = Q(refers_to__contains=alert.identifier) | Q(identifier=alert.identifier)
    for later in here(act).filter(mentions).defer("infos", "outline").order_by("sent_at"):
        if _ends(later, alert):
            return _ending_by(later), later.sent_at
    if not gist.warning_infos(alert):
        return State.ALL_CLEAR, alert.sent_at
    if not gist.applying(alert, act.now):
        return State.EXPIRED, alert.expires_at
    return State.ACTIVE, None


def _ending_by(later: Alert) -> State:
    return State.CANCELLED if later.kind == "Cancel" else State.REPLACED


def _ends(later: Alert, alert: Alert) -> bool:
    """A test ends no real alert, and nothing that some may not read ends one that all may."""
    if later.key == alert.key or later.status != alert.status:
        return False
    if alert.is_public and not later.is_public:
        return False
    is_reissue = (later.sender, later.identifier) == (alert.sender, alert.identifier)
    if is_reissue and later.kind in ("Alert", *_ENDING) and later.sent_at > alert.sent_at:
        return True
    return later.kind in _ENDING and any(_names(each, later, alert) for each in later.references)


def _names(reference: dict[str, str], later: Alert, alert: Alert) -> bool:
    """Real senders get one of the other two parts wrong, so the identifier and either will do."""
    if reference["identifier"] != alert.identifier:
        return False
    if reference["sent"] and datetime.fromisoformat(reference["sent"]) == alert.sent_at:
        return True
    return (reference["sender"] or later.sender) == alert.sender and alert.sent_at <= later.sent_at

"""The situation report's section on alerts."""

from textwrap import shorten

from incidents.alerts import words
from incidents.alerts.feeds import health
from incidents.alerts.models import Alert, Feed, Following, State
from incidents.cap.vocabulary import SEVERITIES
from incidents.eoc.situation import Row, Section, Situation, section


def alerts_in_force(situation: Situation) -> Section:
    """A feed that cannot be read has a row, so that silence is not taken for calm."""
    act = situation.act
    alerts = Alert.objects.filter(
        operation=act.operation, state=State.ACTIVE, dismissed_by="", scope="Public"
    ).exclude(expires_at__lte=act.now)
    rows: list[Row] = [
        (
            f"{words.title(each)}, from {each.issuer}",
            each.severity,
            shorten(each.area, 300, placeholder="…"),
            act.dated(each.begins_at or each.sent_at),
            act.dated(each.ends_at) if each.ends_at else "No end given",
        )
        for each in sorted(alerts.order_by("-sent_at"), key=lambda e: SEVERITIES.index(e.severity))
    ]
    followed = Following.objects.filter(operation=act.operation).values("feed")
    for feed in Feed.objects.filter(id__in=followed).order_by("name"):
        if health.of(feed, act.now, followed=True) in health.DOUBTFUL:
            since = act.dated(feed.succeeded_at) if feed.succeeded_at else ""
            rows.append((f"Alerts from {feed.name} may be missing", "", "", since, ""))
    return section("Alerts in force", ["Alert", "Severity", "Area", "From", "Until"], rows)

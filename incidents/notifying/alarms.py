from incidents.alarms import maydays
from incidents.alarms.models import Alarm, AlarmKind, Mayday
from incidents.notifying.context import changes, lines, screen
from macs.journal.access import audience_of
from macs.journal.act import Act
from macs.journal.models import Record
from macs.journal.words import sentences
from macs.outreach import outbox
from macs.outreach.outbox import News

TOPIC = "alarms"


def announce(act: Act) -> None:
    """To every agency that takes part or oversees, whoever raised it."""
    for before, alarm in changes(act, Alarm):
        if before and (before["ended_at"] or not alarm.ended_at):
            continue
        record: Record = alarm
        if alarm.kind == AlarmKind.MAYDAY:
            record = mayday = Mayday.objects.get(id=alarm.id)
            text = _of_a_mayday(alarm, mayday)
        else:
            # The element is not named, since it has an audience of its own.
            text = lines(
                alarm.message, "It is for one part of the incident." if alarm.element else ""
            )
        if alarm.ended_at:
            merged = isinstance(record, Mayday) and record.merged_into_id
            event, title = "alarm.ended", f"{alarm.title} {'merged' if merged else 'has ended'}"
        else:
            event, title = "alarm.raised", alarm.title.upper()
        news = News(TOPIC, event, record, title, text, screen(act), urgent=True)
        outbox.tell(act, news, audience_of([act.operation.id])[act.operation.id])


def _of_a_mayday(alarm: Alarm, mayday: Mayday) -> str:
    if mayday.merged_into_id:
        return "It was a second call for a Mayday that is still open."
    if alarm.ended_at:
        return sentences(f"outcome: {mayday.get_outcome_display().lower()}")
    return sentences(maydays.account_of(mayday), f"declared by {mayday.declared_by}")

"""Command's timers, and the progress report that it owes."""

from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.command.models import Command, ReportKind
from incidents.doctrine.engine import doctrine_of
from incidents.doctrine.models import Notice
from incidents.doctrine.profiles import Mode
from incidents.scene.models import WITH_A_HAZARD_ZONE, Incident
from macs.journal.act import Act
from macs.prepared import prepared

TIMERS = {
    "par": "PAR",
    "progress_report": "Progress report",
    "mobile_command": "Mobile command",
    "work_before_rehab": "Work before rehab",
}


def command_of(act: Act) -> Command | None:
    """The command that is in force: None before it is established, and once it is terminated."""
    return next(iter(_in_force(act.operation.id)), None)


@prepared
def _in_force(operation: UUID) -> QuerySet[Command]:
    return Command.objects.filter(id=operation, terminated_at=None)


def owe_report(act: Act, command: Command, kind: ReportKind) -> None:
    """A full report that is owed stays owed. Dismissing the last call does not silence this one."""
    dismissed = Notice.objects.filter(
        operation=act.operation, subject=None, rule="progress-report", settled_at__isnull=False
    )
    with act.in_passing():
        for notice in dismissed:
            act.discard(notice)
    act.update(command, report_owed=kind if command.report_owed != ReportKind.FULL else "full")


def usual_timers(act: Act) -> dict[str, int | None]:
    """In minutes: the profile's at an incident with a hazard zone, and none at any other."""
    doctrine, incident = doctrine_of(act), Incident.objects.get(id=act.operation.id)
    fireground = incident.type in WITH_A_HAZARD_ZONE
    return {name: doctrine[f"{name}_minutes"] if fireground else None for name in TIMERS}


def wind(act: Act, command: Command) -> None:
    """Bring the timers into line with the mode, the last report and the type of incident."""
    timers: dict[str, Any] = {**usual_timers(act), **command.timer_changes}

    def after(start: datetime, timer: str) -> datetime | None:
        running = timers[timer] and not command.terminated_at
        return start + timedelta(minutes=timers[timer]) if running else None

    mobile = command.mode == Mode.MOBILE
    changes: dict[str, Any] = {"timers": timers} if timers != command.timers else {}
    for field, action, due_at in [
        ("report_due_at", "command.report_due", after(command.reported_at, "progress_report")),
        (
            "mobile_due_at",
            "command.mobile_due",
            after(command.mode_since, "mobile_command") if mobile else None,
        ),
    ]:
        if due_at != getattr(command, field):
            changes[field] = due_at
            if due_at:
                act.schedule(action, command, due_at)
            else:
                act.unschedule(action, command)
    if "mobile_due_at" in changes:
        changes["mobile_overdue"] = False
    if changes:
        act.update(command, **changes)

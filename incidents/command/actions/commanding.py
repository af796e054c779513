"""Establishing command, what it declares, and its end."""

import re
from typing import Any

from incidents.command import clocks, naming, officers, rules, succession
from incidents.command.actions.reporting import file_report, report_part
from incidents.command.models import Command, ReportKind
from incidents.command.triggers import STRATEGY_CHANGED, StrategyChange
from incidents.doctrine import engine, profiles
from incidents.doctrine.models import Doctrine, Notice, Remedy
from incidents.doctrine.profiles import Mode, Strategy
from incidents.organization import chart
from incidents.organization import rules as chart_rules
from incidents.organization.authority import COMMAND
from incidents.organization.models import COMMANDER
from incidents.resources import commitments
from incidents.scene.models import Incident
from macs.api.inputs import Choice, Text, Whole
from macs.api.problems import Invalid
from macs.journal.access import TIMER
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import counted, listed, ordinal, sentences, what_changed


class CommandFields(ActionInput):
    name = Text(100, required=False, help_text='"Command" is added. The street, unless given.')
    mode = Choice(Mode.values, required=False)
    post = Text(200, required=False, allow_blank=True, help_text="Where Command can be found.")
    channel = Text(60, required=False, allow_blank=True)
    accountability = Text(200, required=False, allow_blank=True, help_text="Where passports go.")


class EstablishInput(officers.OfficerFields, CommandFields):
    strategy = Choice(Strategy.values, required=False)
    scene = report_part("The building or area: `two-story house`.")
    conditions = report_part("`smoke showing`")
    actions = report_part("`laying a supply line and attacking`")
    water = report_part("`hydrant at Oak and 3rd`")
    safety = report_part("`wires down on side B`")


class StrategyInput(ActionInput):
    strategy = Choice(Strategy.values)


class AlarmLevelInput(ActionInput):
    alarm = Whole(min_value=1, max_value=20)


class TimerInput(ActionInput):
    timer = Choice(list(clocks.TIMERS))
    minutes = profiles.minutes(help_text="Null stops it.")


class CommandInput(ActionInput):
    id = Reference(Command, source="command")


@action("command.establish", input=EstablishInput, by=COMMAND)
def establish_command(act: Act, **fields: Any) -> Summary:
    """Give the initial radio report, and take command. A unit that gives it has arrived."""
    position, doctrine = chart.open_staff_position(act, COMMANDER), engine.doctrine_of(act)
    engine.apply(act, chart_rules.one_holder(position))
    officer = officers.named_in(act, fields)
    parts = {
        name: fields.pop(name, "") for name in ("scene", "conditions", "actions", "water", "safety")
    }
    earlier = Command.objects.filter(id=act.operation.id).first()
    usual = earlier.name if earlier else naming.suggest(act.operation, act.agency)
    name = naming.in_full(fields.pop("name", usual))
    if earlier:
        engine.apply(act, rules.name_is_kept(earlier, name))
    engine.apply(act, rules.name_is_distinct(act, name))
    _require_offered(doctrine, fields)

    at = act.occurred_at
    started = {"established_at": at, "mode_since": at, "reported_at": at, "terminated_at": None}
    command = earlier or Command(id=act.operation.id)
    act.update(command, name=name, **started, **{"mode": Mode.STATIONARY, **fields})
    officers.seat(act, position, officer)
    if officer.unit and parts["actions"] and officer.leads_a_company and not officer.unit.task:
        commitments.post(
            act, officer.unit, officer.unit.element, sentences(parts["actions"])[:200].rstrip(".")
        )

    who = officer.unit.call_sign if officer.unit else officer.name
    text = _initial_report(doctrine, command, who, parts)
    return file_report(act, ReportKind.INITIAL, parts, text, f"{name} established by {who}")


@action("command.edit", input=CommandFields, by=COMMAND)
def edit_command(act: Act, **fields: Any) -> str:
    """Change Command's mode, post, channel or accountability location, or its name."""
    require_a_change(fields, "mode, post, channel, accountability or name")
    command, doctrine = succession.require_command(act), engine.doctrine_of(act)
    _require_offered(doctrine, fields)
    name = command.name
    if "name" in fields:
        fields["name"] = naming.in_full(fields["name"])
        _check_new_name(act, command, fields["name"])
    changed = act.edit(command, **fields)
    if "mode" in changed:
        act.update(command, mode_since=act.occurred_at)
    phrases = {
        "name": f"is now called {command.name}",
        "mode": f"is {_mode(doctrine, command)}",
        "post": f"is at {command.post or 'no fixed place'}",
        "channel": f"is on {command.channel or 'no channel'}",
        "accountability": f"has accountability at {command.accountability or 'no fixed place'}",
    }
    return f"{name} {what_changed(phrases, changed)}"


@action("command.declare_strategy", input=StrategyInput, by=COMMAND)
def declare_strategy(act: Act, *, strategy: str) -> str:
    """Declare the strategy. After a change of it, a full progress report is due."""
    command = succession.require_command(act)
    _require_offered(engine.doctrine_of(act), {"strategy": strategy})
    was, change = command.get_strategy_display().lower(), StrategyChange(command.strategy, strategy)
    if changed := act.edit(command, strategy=strategy):
        STRATEGY_CHANGED.fire(act, change)
    if changed and was:
        clocks.owe_report(act, command, ReportKind.FULL)
        now = command.get_strategy_display().upper()
        return f"{command.name} changes strategy from {was} to {now}"
    return f"{command.name} declares the strategy {command.get_strategy_display().lower()}"


@action("command.set_alarm", input=AlarmLevelInput, by=COMMAND, undoable=True)
def set_alarm(act: Act, *, alarm: int) -> str:
    """Record the alarm level. MACS does not call the units; dispatch does."""
    incident = act.get(Incident, act.operation.id)
    raised = alarm > incident.alarm
    act.edit(incident, alarm=alarm)
    return (
        f"{ordinal(alarm)} alarm called" if raised else f"Alarm level is now {ordinal(alarm)} alarm"
    )


@action("command.set_timer", input=TimerInput, by=COMMAND)
def set_timer(act: Act, *, timer: str, minutes: int | None) -> str:
    """Change, start or stop a timer for this incident. It counts from when it last began."""
    command = succession.require_command(act)
    act.update(command, timer_changes={**command.timer_changes, timer: minutes})
    now = f"set to {counted(minutes, 'minute')}" if minutes else "stopped"
    return f"{clocks.TIMERS[timer]} timer {now}"


@action("command.report_due", input=CommandInput, by=TIMER)
def report_due(act: Act, *, command: Command) -> str:
    clocks.owe_report(act, command, ReportKind.BRIEF)
    return "Progress report due"


@action("command.mobile_due", input=CommandInput, by=TIMER)
def mobile_due(act: Act, *, command: Command) -> str:
    act.update(command, mobile_overdue=True)
    return (
        f"{command.name} has been mobile for {counted(command.timers['mobile_command'], 'minute')}"
    )


@action("command.terminate", input=ActionInput, by=COMMAND)
def terminate_command(act: Act) -> str:
    """End command, and every position with it. The incident stays open until it is closed."""
    command = succession.require_command(act)
    succession.terminate(act, command)
    return f"{command.name} terminated"


def _initial_report(doctrine: Doctrine, command: Command, who: str, parts: dict[str, str]) -> str:
    scene = f" of {_with_article(parts['scene'])}" if parts["scene"] else ""
    showing = f" with {parts['conditions']}" if parts["conditions"] else ""
    return sentences(
        f"{who} is on scene{scene}{showing}",
        parts["actions"] and f"We are {parts['actions']}",
        parts["water"] and f"Water supply: {parts['water']}",
        command.strategy and f"Strategy is {command.get_strategy_display().lower()}",
        parts["safety"] and f"Safety: {parts['safety']}",
        f"{who} is {command.name}, {_mode(doctrine, command)}"
        + (command.post and f", at {command.post}"),
        command.accountability and f"Accountability is at {command.accountability}",
    )


def _check_new_name(act: Act, command: Command, name: str) -> None:
    """Mending a clash of names is its own reason for the change."""
    clashes = Notice.objects.filter(
        operation=act.operation, remedy=Remedy.RENAME_COMMAND, settled_at=None
    )
    if not clashes:
        engine.apply(act, rules.name_is_kept(command, name))
    with act.in_passing():
        for clash in clashes:
            act.update(clash, reason=f"Renamed {name}", settled_at=act.occurred_at)
    engine.apply(act, rules.name_is_distinct(act, name))


def _require_offered(doctrine: Doctrine, fields: dict[str, Any]) -> None:
    modes = [mode for mode in Mode.values if doctrine[f"{mode}_mode"]]
    for name, offered in {"mode": modes, "strategy": doctrine["strategies"]}.items():
        if name in fields and fields[name] not in offered:
            raise Invalid({name: f"This incident's profile has only {listed(offered)}."})


def _mode(doctrine: Doctrine, command: Command) -> str:
    return f"in {doctrine[f'{command.mode}_mode'].lower()} mode"


def _with_article(thing: str) -> str:
    if re.match(r"(an?|the)\s", thing, re.IGNORECASE):
        return thing
    return f"{'an' if re.match(r'[aeiu]|o(?!ne)|8|1[18]-', thing, re.IGNORECASE) else 'a'} {thing}"

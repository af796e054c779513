"""Whose word an action carries: the caller's own agency's, or another's as heard by radio."""

from dataclasses import dataclass
from typing import Any

from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.organization import authority
from incidents.scene.models import AREA_COMMAND, INCIDENT
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Flag
from macs.journal.act import Act
from macs.journal.inputs import ActionInput

KINDS_WITH_A_COMMANDER = (INCIDENT, AREA_COMMAND)


class HeardFields(ActionInput):
    heard = Flag(required=False, help_text="It came by radio, and is recorded under your name.")


class VoiceFields(HeardFields):
    agency = KnownAgency(required=False, help_text="Whose word it is; yours unless given.")


@dataclass(frozen=True)
class Voice:
    agency: Agency
    heard: bool = False

    def as_fields(self, act: Act) -> dict[str, Any]:
        """Those of a `Statement`."""
        return {
            "agency": self.agency,
            "heard": self.heard,
            "recorded_by": act.first.caller.name,
            "at": act.occurred_at,
        }

    def heard_by(self, act: Act) -> str:
        return act.caller.name if self.heard else ""

    def says(self, deed: str) -> str:
        return f"{self.agency.name}{' (heard by radio)' if self.heard else ''} {deed}"


def voice_of(act: Act, agency: Agency | None = None, heard: bool = False) -> Voice:
    """Only the command post records what another agency said."""
    agency = agency or Agency.objects.get(code=act.first.agency)
    if not authority.speaks_for(act, agency.code):
        if not heard:
            text = (
                f"Only {agency.name} speaks for {agency.name}. "
                "If its word came by radio, record it as heard."
            )
            engine.apply(act, Finding("agency-authority", text))
        authority.require_say_over(act, None)
    return Voice(agency, heard)

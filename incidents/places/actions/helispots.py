from incidents.places.features import amend, require_kind
from macs.api.inputs import Choice, Flag
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from mapping.features.details import AIR_SITES, CHECKS, HELICOPTERS
from mapping.features.guides import helicopter_of
from mapping.features.models import Feature
from mapping.words import distance_in_words

_A_LANDING_SITE = "a helibase, a helispot or a landing zone"


class HelispotInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="A helibase, helispot or landing zone.")


class SizeHelispotInput(HelispotInput):
    helicopter = Choice(list(HELICOPTERS))


class CheckHelispotInput(HelispotInput):
    item = Choice(list(CHECKS))
    done = Flag(default=True)


@action("helispot.size", input=SizeHelispotInput, by=ANY_MEMBER, undoable=True)
def size_helispot(act: Act, *, feature: Feature, helicopter: str) -> str:
    """Size its pad and safety circle for a helicopter. A larger circle has to be checked again."""
    require_kind(feature, AIR_SITES, _A_LANDING_SITE)
    act.require_ownership(feature.agency_id)
    chosen = HELICOPTERS[helicopter]
    checks = (
        None
        if chosen.circle > HELICOPTERS[helicopter_of(feature)].circle
        else feature.details.get("checks")
    )
    amend(act, feature, helicopter=helicopter, checks=checks)
    across = distance_in_words(chosen.circle)
    return f"{feature.title} sized for {chosen.name}: a safety circle {across} across"


@action("helispot.check", input=CheckHelispotInput, by=ANY_MEMBER, undoable=True)
def check_helispot(act: Act, *, feature: Feature, item: str, done: bool) -> str:
    """Record one check of the site, whichever agency's crew made it. Moving it clears them all."""
    require_kind(feature, AIR_SITES, _A_LANDING_SITE)
    before = feature.details.get("checks", ())
    checks = [each for each in CHECKS if (done if each == item else each in before)]
    amend(act, feature, checks=checks)
    return f"{feature.title}: {CHECKS[item]} {'checked' if done else 'not checked'}"

from collections import Counter

from incidents.places import advice, clearance, parts
from incidents.scene.models import Incident
from macs.api.problems import Refusal
from macs.journal.act import Act
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_ENDING
from mapping.features.details import LANDING_SITES
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_EDITED

_MOST_SITES_AT_ONCE = 60


@FEATURE_EDITED.reaction
def keep_divisions_on_their_building(act: Act, feature: Feature) -> None:
    if feature.category == "building":
        parts.redraw_divisions(act, feature)


@ACTION_ENDING.reaction
def review_places(act: Act, operation: Operation) -> None:
    if operation.kind != "incident":
        return
    changes = act.changes_to(Feature).values()
    categories = Counter(feature.category for feature in changes if feature)
    if sum(categories[each] for each in advice.SITES) > _MOST_SITES_AT_ONCE:
        raise Refusal(
            "import-too-many-sites",
            "Each landing site, command post and treatment area is checked and advised on, so one "
            f"import adds at most {_MOST_SITES_AT_ONCE}. Keep a longer list as a reference layer.",
        )

    def touched(*these: str) -> bool:
        """A feature that has been removed could have been any."""
        return None in changes or any(each in categories for each in these)

    if touched(*advice.SITES, *advice.ZONES) or act.touched(Incident):
        advice.review_sites(act)
    if touched("division"):
        advice.review_divisions(act)
    if touched(*LANDING_SITES, *clearance.OBSTACLES):
        clearance.review_helispots(act)

from incidents.places import advice, clearance
from incidents.scene.models import Incident
from macs.journal.act import Act
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_ENDING
from mapping.features.details import LANDING_SITES
from mapping.features.models import Feature


@ACTION_ENDING.reaction
def review_places(act: Act, operation: Operation) -> None:
    if operation.kind != "incident":
        return
    changes = act.changes_to(Feature).values()
    categories = {feature.category for feature in changes if feature}

    def touched(*these: str) -> bool:
        """A feature that has been removed could have been any."""
        return None in changes or not categories.isdisjoint(these)

    if touched(*advice.SITES, *advice.ZONES) or act.touched(Incident):
        advice.review_sites(act)
    if touched("division"):
        advice.review_divisions(act)
    if touched(*LANDING_SITES, *clearance.OBSTACLES):
        clearance.review_helispots(act)

"""Positions on a chart and desks in a center, which a message treats alike."""

from uuid import UUID

from incidents.centers.models import Desk
from incidents.organization.models import Position
from incidents.scene.models import CENTERS
from macs.journal.act import Act
from macs.journal.records import find

Post = Position | Desk


def model_for(act: Act) -> type[Position] | type[Desk]:
    return Desk if act.operation.kind in CENTERS else Position


def with_id(act: Act, id_: UUID) -> Post | None:
    if act.operation.kind in CENTERS:
        return find(Desk, act.operation, id_)
    return find(Position, act.operation, id_)


def title_of(post: Post) -> str:
    return post.title if isinstance(post, Desk) else post.full_title


def of_the_caller(act: Act) -> str:
    """The title with which they sign. It names no element, which might be restricted later."""
    held = model_for(act).objects.filter(operation=act.operation, person=act.caller.id)
    post = held.order_by("since").first()
    return post.title if post and "recorded_for" not in act.meta else ""

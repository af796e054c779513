"""Each kind of slow request has threads of its own, so that no number of them delays a Mayday."""

from enum import Enum


class Lane(Enum):
    """A view names one as its `lane`. One that names none is `GENERAL`."""

    ACTIONS = "actions"
    GENERAL = "general"
    TILES = "tiles"
    FILES = "files"
    POSITIONS = "positions"
    # Anyone may use these. Drawing a map, or waiting for an address, must not hold up the text.
    PUBLIC = "public"
    PUBLIC_MAPS = "public-maps"
    PUBLIC_CHECKS = "public-checks"


# More threads that only compute would finish no sooner, and would take the GIL from the others.
THREADS = {
    Lane.ACTIONS: 8,
    Lane.GENERAL: 8,
    Lane.TILES: 1,
    Lane.FILES: 2,
    Lane.POSITIONS: 1,
    Lane.PUBLIC: 1,
    Lane.PUBLIC_MAPS: 1,
    Lane.PUBLIC_CHECKS: 4,
}

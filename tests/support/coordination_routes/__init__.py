"""The rows of the table of roles for what needs a scene of its own, one module for each package.

Each part has a TABLE, and `scenes(county)`, which yields an `Incident` helper with a good body for
each of some actions there. Fire has jurisdiction in it, and police assist. Public works are out,
and the share link is to another. Between them the scenes hold a record of each of the part's types.

A part with other routes has `requests(county, fire)`, as a part of `map_routes` does. Its body
under the key `("id", route)` is the operation to use for that route, in place of the fire.
"""

from importlib import import_module
from pkgutil import iter_modules

PARTS = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]

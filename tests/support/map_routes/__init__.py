"""The map's part of the table of roles by route, one module for each package.

Each has a `TABLE`, and `requests(county, fire)`, which returns the values for its paths and a good
body for each route. A query string is a body under the key `("?", route)`. One with actions also
has `actions(fire)`, which returns a good body for each.
"""

from importlib import import_module
from pkgutil import iter_modules

PARTS = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]

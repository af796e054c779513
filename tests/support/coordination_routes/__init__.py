"""The rows of the table of roles for actions that need a scene of their own.

Each part has a TABLE, and `scenes(county)`, which yields an `Incident` helper with a good body for
each of some actions there. Fire has jurisdiction in it, and police assist. Public works are out,
and the share link is to another. Between them the scenes hold a record of each of the part's types.
"""

from tests.support.coordination_routes import area, complexes, requests, unified

PARTS = [unified, complexes, requests, area]

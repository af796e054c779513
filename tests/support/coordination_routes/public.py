"""Everyone gets the same answers. The release is the one that `information` publishes."""

_EVERYONE = "  ".join(["{0}"] * 8)
_UNDER_EACH = {
    "": 200,
    "statements.atom": 200,
    "alerts.atom": 200,
    "places.geojson": 200,
    "check/": 200,
    "map.svg": 404,  # No place has been published.
}
_BASES = ("/public/", "/public/exercises/", "/public/{id}/")
_ROUTES = {
    **{base + name: status for base in _BASES for name, status in _UNDER_EACH.items()},
    "/public/releases/{release}/": 200,
    "/public/releases/{release}/alert.xml": 200,
    "/public/releases/{release}/map.svg": 404,
    "/public/locate.js": 200,
    "/public/{unknown}": 404,
    "/public": 302,
}

TABLE = "nobody link outsider observer assisting member admin operator\n" + "\n".join(
    f"GET {route} {_EVERYONE.format(status)}" for route, status in _ROUTES.items()
)


def requests(county, fire):
    queries = {("?", f"{base}check/"): {"place": "40, -105"} for base in _BASES}
    return {"unknown": "nowhere"}, queries


def scenes(county):
    return ()

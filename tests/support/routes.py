import re

from django.urls import URLResolver


def routes(patterns, prefix="/"):
    """Each method and path, with a `{name}` for each part that varies."""
    for each in patterns:
        path = prefix + re.sub(r"<\w+:(\w+)>", r"{\1}", str(each.pattern))
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, path)
        elif view := getattr(each.callback, "view_class", None):
            yield from ((name, path) for name in view().allowed_methods if name != "OPTIONS")
        else:
            yield "GET", "/{page}" if each.callback.__name__ == "web_app" else path

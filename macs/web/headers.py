"""Response headers that keep users' text from running as code, and their data out of caches."""

from collections.abc import Callable

from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse

from macs.environment import origin

Handler = Callable[[HttpRequest], HttpResponse]

# Each gives addresses on other hosts from which a page may load pictures, such as a map's tiles.
PICTURE_SOURCES: list[Callable[[], list[str]]] = []


def protective_headers(get_response: Handler) -> Handler:
    strictest = _policy("")

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz":  # Which a load balancer asks by address.
            request.get_host()  # Django checks ALLOWED_HOSTS only when this is called.
        response = get_response(request)
        if "Content-Security-Policy" not in response:  # A page's policy costs a query.
            is_page = response.get("Content-Type", "").startswith("text/html")
            response["Content-Security-Policy"] = _policy(_hosts()) if is_page else strictest
        response.setdefault("Cache-Control", "no-store")
        return response

    return middleware


def _hosts() -> str:
    try:
        return " ".join(sorted({origin(url) for source in PICTURE_SOURCES for url in source()}))
    except DatabaseError:  # The page is still served, so that it can say what is wrong.
        return ""


def _policy(hosts: str) -> str:
    return "; ".join(
        [
            "default-src 'self'",
            f"connect-src 'self' {hosts}",
            f"img-src 'self' data: blob: {hosts}",
            "style-src 'self' 'unsafe-inline'",
            "base-uri 'none'",
            "frame-ancestors 'none'",
        ]
    )

"""Response headers that keep users' text from running as code, and their data out of caches."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from macs.environment import origin

Handler = Callable[[HttpRequest], HttpResponse]


def protective_headers(get_response: Handler) -> Handler:
    tiles = origin(settings.MACS_BASEMAP_URL) if settings.MACS_BASEMAP_KIND == "tiles" else ""
    policy = "; ".join(
        [
            "default-src 'self'",
            f"connect-src 'self' {tiles}",
            f"img-src 'self' data: blob: {tiles}",
            "style-src 'self' 'unsafe-inline'",
            "base-uri 'none'",
            "frame-ancestors 'none'",
        ]
    )

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz":  # Which a load balancer asks by address.
            request.get_host()  # Django checks ALLOWED_HOSTS only when this is called.
        response = get_response(request)
        response.setdefault("Content-Security-Policy", policy)
        response.setdefault("Cache-Control", "no-store")
        return response

    return middleware

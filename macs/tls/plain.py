"""Answers whoever comes to the TLS port with http://, by mistake or to fetch the certificate."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from macs.api.handlers import respond
from macs.api.problems import Forbidden
from macs.web.headers import Handler
from macs.web.routes import view_of


def only_what_needs_no_tls(get_response: Handler) -> Handler:
    """A view that may be reached without TLS says so, with `needs_tls = False`."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.is_secure():
            return get_response(request)
        if not getattr(view_of(request.path_info), "needs_tls", True):
            response = get_response(request)
            del response["Cross-Origin-Opener-Policy"]  # Here it would only be an error.
            return response
        if request.method in ("GET", "HEAD") and not request.path.startswith(("/api/", "/ws/")):
            # Straight on to https:// would end at a warning, on a device that is new here.
            return HttpResponseRedirect(f"/trust/?{urlencode({'next': request.get_full_path()})}")
        # A program that was redirected would go on sending its token in the clear.
        return respond(Forbidden(f"This server needs TLS. Use https://{request.get_host()}/."))

    return middleware

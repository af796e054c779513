"""The page from which a device gets the authority's certificate, and learns how to trust it."""

import re
from pathlib import Path

import segno
from django.http import HttpRequest, HttpResponse
from django.template import Context, Engine
from django.views import View

from macs.tls.authority import authority
from macs.web.site import trust_address

_PAGE = Path(__file__).parent / "page"
_ENGINE = Engine(dirs=[str(_PAGE)])
_DEVICE = re.compile("iPhone|iPad|Android|Windows|Macintosh")


class _BeforeTrust(View):
    needs_tls = False


class Trust(_BeforeTrust):
    def get(self, request: HttpRequest) -> HttpResponse:
        own, here = authority(), trust_address(request) or ""
        secure, onward = f"https://{request.get_host()}", request.GET.get("next", "")
        device = _DEVICE.search(request.headers.get("User-Agent", ""))
        pairs = own.fingerprint.split()
        values = {
            "name": own.name,
            "fingerprint": [" ".join(pairs[at : at + 8]) for at in range(0, len(pairs), 8)],
            "device": device and device[0],
            "onward": secure + (onward if onward.startswith("/") else "/"),
            "was_sent_here": bool(onward),
            "here": here,
            "qr": segno.make_qr(here).svg_data_uri(light="white"),
        }
        response = HttpResponse(_ENGINE.get_template("trust.html").render(Context(values)))
        response["Content-Security-Policy"] = (
            f"default-src 'none'; script-src 'self'; connect-src {secure}; img-src data:; "
            "style-src 'unsafe-inline'; base-uri 'none'; frame-ancestors 'none'"
        )
        return response


class Certificate(_BeforeTrust):
    def get(self, request: HttpRequest) -> HttpResponse:
        own = authority()
        return HttpResponse(
            own.certificate_pem,
            content_type="application/x-x509-ca-cert",
            headers={"Content-Disposition": f'attachment; filename="{own.name}.crt"'},
        )


class Script(_BeforeTrust):
    def get(self, request: HttpRequest) -> HttpResponse:
        return HttpResponse((_PAGE / "page.js").read_bytes(), content_type="text/javascript")

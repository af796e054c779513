"""A token as the password of HTTP Basic, which is the one way that every GIS program offers."""

from base64 import b64decode
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from macs.agencies import credentials
from macs.agencies.callers import Caller
from macs.sharing import links

CHALLENGE = 'Basic realm="MACS: any name, with a token as the password", Bearer'
SCHEME = {
    "type": "http",
    "scheme": "basic",
    "description": "Any name, with an API token or a share link's secret as the password.",
}


class TokenAsPassword(BaseAuthentication):
    def authenticate_header(self, request: Request) -> str:
        return CHALLENGE

    def authenticate(self, request: Request) -> tuple[None, Caller] | None:
        scheme, _, encoded = request.META.get("HTTP_AUTHORIZATION", "").strip().partition(" ")
        if scheme.lower() != "basic":
            return None
        try:
            secret = b64decode(encoded).decode(errors="replace").rpartition(":")[2].strip()
        except ValueError:
            secret = ""
        holder = links.holder if secret.startswith(links.PREFIX) else credentials.token_holder
        if caller := holder(secret):
            return None, caller
        raise AuthenticationFailed(
            "The password must be an API token or a share link's secret that is still in force, "
            "not your own password."
        )


class TokenAsPasswordScheme(OpenApiAuthenticationExtension):
    target_class = TokenAsPassword
    name = "tokenAsPassword"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return SCHEME

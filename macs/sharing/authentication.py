from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from macs.agencies.authentication import BearerAuthentication, bearer_secret
from macs.agencies.callers import Caller
from macs.sharing import links


class LinkAuthentication(BearerAuthentication):
    def authenticate(self, request: Request) -> tuple[None, Caller] | None:
        secret = bearer_secret(request.META.get("HTTP_AUTHORIZATION", ""))
        if not (secret and secret.startswith(links.PREFIX)):
            return None
        if caller := links.holder(secret):
            return None, caller
        raise AuthenticationFailed("This link has expired or been revoked.")


class LinkScheme(OpenApiAuthenticationExtension):
    target_class = LinkAuthentication
    name = "link"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "A share link's secret."}

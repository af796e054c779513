"""DRF's ways of recognizing a person. Each puts a `Caller` in `request.auth`."""

from typing import Any

from django.conf import settings
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from macs.agencies import credentials
from macs.agencies.callers import Caller


def bearer_secret(authorization: str) -> str | None:
    scheme, _, secret = authorization.strip().partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


class BearerAuthentication(BaseAuthentication):
    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenAuthentication(BearerAuthentication):
    def authenticate(self, request: Request) -> tuple[None, Caller] | None:
        secret = bearer_secret(request.META.get("HTTP_AUTHORIZATION", ""))
        if secret is None:
            return None
        if caller := credentials.token_holder(secret):
            return None, caller
        raise AuthenticationFailed("This token is unknown or has been revoked.")


class CookieAuthentication(SessionAuthentication):
    def authenticate(self, request: Request) -> tuple[None, Caller] | None:
        if caller := credentials.session_holder(request.session):
            # Tabs share a cookie, so one may be holding work of whoever was signed in before.
            if request.META.get("HTTP_MACS_PERSON", str(caller.id)) != str(caller.id):
                raise AuthenticationFailed("Someone else has signed in on this browser since.")
            self.enforce_csrf(request)
            return None, caller
        return None


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "An API token."}


class CookieScheme(OpenApiAuthenticationExtension):
    target_class = CookieAuthentication
    name = "cookie"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "apiKey", "in": "cookie", "name": settings.SESSION_COOKIE_NAME}

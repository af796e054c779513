"""Who may reach a route at all. What they may do to an operation is the journal's business."""

from rest_framework.authentication import SessionAuthentication
from rest_framework.exceptions import NotAuthenticated
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from macs.agencies.callers import Caller
from macs.agencies.models import Agency
from macs.api.problems import Forbidden, NotFound


def caller_of(request: Request) -> Caller:
    caller: object = request.auth
    if not isinstance(caller, Caller):
        raise NotAuthenticated("Sign in, or send a token as `Authorization: Bearer TOKEN`.")
    return caller


def administered(request: Request, code: str) -> Agency:
    agency = Agency.objects.filter(code=code.upper()).first()
    if agency is None:
        raise NotFound(f"No agency has the code {code}.")
    if not caller_of(request).administers(agency.code):
        raise Forbidden(f"Only an administrator of {agency.name} may do this.")
    return agency


class IsPersonOrLink(BasePermission):
    def has_permission(self, request: Request, view: object) -> bool:
        return bool(caller_of(request))


class IsPerson(BasePermission):
    message = "Only a person with an account may do this, not a share link."

    def has_permission(self, request: Request, view: object) -> bool:
        return caller_of(request).kind == "person"


class IsAnyoneOnThisSite(BasePermission):
    """For routes that sign a browser in, which another site must not be able to do for it."""

    def has_permission(self, request: Request, view: object) -> bool:
        SessionAuthentication().enforce_csrf(request)
        return True

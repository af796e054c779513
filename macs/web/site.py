from django.conf import settings
from django.http import HttpRequest
from rest_framework.request import Request


def address_of(request: HttpRequest | Request) -> str:
    """Where others reach this server: MACS_URL, or else the address that the caller used."""
    return settings.MACS_URL or f"{request.scheme}://{request.get_host()}"

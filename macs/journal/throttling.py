"""The limit on how fast one caller may act, which keeps a runaway script from flooding a board."""

from math import ceil

from django.conf import settings
from rest_framework.request import Request
from rest_framework.throttling import SimpleRateThrottle
from rest_framework.views import APIView

from macs.agencies.permissions import caller_of
from macs.api.problems import Throttled


class ActionRate(SimpleRateThrottle):
    """Each process counts for itself, so that no action ever waits for a shared store."""

    def get_rate(self) -> str | None:
        limit = settings.MACS_ACTIONS_PER_MINUTE
        return f"{limit}/minute" if limit else None

    def get_cache_key(self, request: Request, view: APIView) -> str:
        return f"actions:{caller_of(request).id}"

    def throttle_failure(self) -> bool:
        detail = f"You have sent {settings.MACS_ACTIONS_PER_MINUTE} actions within a minute."
        raise Throttled(f"{detail} Alarms still go through.", seconds=ceil(self.wait() or 1))

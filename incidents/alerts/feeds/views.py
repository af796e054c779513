"""The feeds that EOCs may follow. Only a site administrator sets or sees their addresses."""

from typing import Any
from uuid import UUID

import httpx
from django.db import transaction
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.alerts.feeds import delivering, health
from incidents.alerts.models import Feed
from macs.agencies.permissions import caller_of
from macs.api.inputs import Flag, Input, Moment, Text
from macs.api.problems import Forbidden, Invalid, NotFound

_UNCHECKED = {
    **dict.fromkeys(["etag", "last_modified", "fault"], ""),
    **{"succeeded_at": None, "failures": 0},
}


class FeedSetupInput(Input):
    name = Text(80)
    url = Text(2000, help_text="Of an Atom or RSS feed of CAP alerts, or of one alert.")
    active_only = Flag(
        required=False, help_text="It lists all that is in force, so what leaves it has ended."
    )

    def validate_url(self, text: str) -> str:
        try:
            url = httpx.URL(text)
            usable = url.scheme in ("http", "https") and url.host and 0 < (url.port or 1) < 65536
        except (httpx.InvalidURL, ValueError):
            usable = False
        if not usable or " " in text:
            raise serializers.ValidationError(
                "Expected an address that starts with https:// or http://."
            )
        return text


class AlertFeedSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    url = serializers.CharField(help_text="Blank unless you are a site administrator.")
    active_only = serializers.BooleanField()
    followed = serializers.BooleanField(help_text="Only then is it checked every minute.")
    health = serializers.ChoiceField([each.value for each in health.Health])
    fault = serializers.CharField()
    checked_at = Moment(allow_null=True)
    succeeded_at = Moment(allow_null=True)


class Feeds(APIView):
    @extend_schema(operation_id="alert_feeds.list", responses=AlertFeedSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Each feed of alerts, and how its last check went."""
        return Response([_shown(request, each) for each in Feed.objects.order_by("name")])

    @extend_schema(
        operation_id="alert_feeds.add", request=FeedSetupInput, responses={201: AlertFeedSerializer}
    )
    def post(self, request: Request) -> Response:
        """Set up a feed. It is checked once, and from then on while an EOC follows it."""
        _require_site_admin(request)
        feed = Feed.objects.create(due_at=timezone.now(), **_setup(request))
        return Response(_shown(request, feed), status=201)


class OneFeed(APIView):
    @extend_schema(
        operation_id="alert_feeds.change", request=FeedSetupInput, responses=AlertFeedSerializer
    )
    def put(self, request: Request, feed: UUID) -> Response:
        """Change a feed, and have it checked again."""
        with transaction.atomic():
            found, setup = _administered(request, feed), _setup(request, feed)
            if setup["url"] != found.url:
                found.entries.all().delete()
                setup |= _UNCHECKED
            Feed.objects.filter(id=feed).update(due_at=timezone.now(), checked_at=None, **setup)
        return Response(_shown(request, _administered(request, feed)))

    @extend_schema(operation_id="alert_feeds.remove", responses={204: None})
    def delete(self, request: Request, feed: UUID) -> Response:
        """Remove a feed. Each EOC that follows it is told, and keeps the alerts that it has."""
        with transaction.atomic():
            delivering.remove(_administered(request, feed))
        return Response(status=204)


def _require_site_admin(request: Request) -> None:
    if not caller_of(request).is_site_admin:
        raise Forbidden("Only a site administrator may set up feeds of alerts.")


def _administered(request: Request, id_: UUID) -> Feed:
    _require_site_admin(request)
    if not (feed := Feed.objects.filter(id=id_).first()):
        raise NotFound("There is no such feed.")
    return feed


def _setup(request: Request, id_: UUID | None = None) -> dict[str, Any]:
    setup = {"active_only": False, **FeedSetupInput.read(request.data)}
    if any(each.id != id_ for each in Feed.objects.filter(name__iexact=setup["name"])):
        raise Invalid({"name": "Another feed has this name."})
    return setup


def _shown(request: Request, feed: Feed) -> Any:
    followed = delivering.followings().filter(feed=feed.id).exists()
    worked_out = {
        "url": feed.url if caller_of(request).is_site_admin else "",
        "followed": followed,
        "health": health.of(feed, timezone.now(), followed=followed).value,
    }
    return AlertFeedSerializer(vars(feed) | worked_out).data

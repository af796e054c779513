"""What an area command needs to know that no journal holds."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.area import critical, members, proposal, ranking
from incidents.area.models import Withdrawal
from incidents.resources.commitments import committed
from incidents.resources.models import Commitment
from incidents.roster.models import Unit, UnitKind
from incidents.scene.models import AREA_COMMAND
from macs.agencies.permissions import caller_of
from macs.api.problems import NotFound
from macs.journal import access
from macs.journal.words import ordinal


class AllocationLineSerializer(serializers.Serializer):
    """Its `unit`, `at`, `to` and `request` are the body of `area.allocate`."""

    request = serializers.UUIDField()
    to = serializers.UUIDField()
    unit = serializers.UUIDField()
    call_sign = serializers.CharField()
    at = serializers.UUIDField(allow_null=True)
    minutes = serializers.IntegerField(help_text="A rough time of travel, from the straight line.")
    why = serializers.CharField()


class ShortfallSerializer(serializers.Serializer):
    request = serializers.UUIDField()
    to = serializers.UUIDField()
    short = serializers.IntegerField()
    why = serializers.CharField()


class AllocationSerializer(serializers.Serializer):
    lines = AllocationLineSerializer(many=True)
    shortfalls = ShortfallSerializer(many=True)


class HousedUnitSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    call_sign = serializers.CharField()
    kind = serializers.ChoiceField(UnitKind.values)
    type = serializers.CharField()


class StationSerializer(serializers.Serializer):
    agency = serializers.CharField()
    name = serializers.CharField(help_text="Blank for the units that have no station.")
    away = serializers.IntegerField(help_text="How many of its units are committed, anywhere.")
    home = HousedUnitSerializer(many=True)


class DivertibleSerializer(HousedUnitSerializer):
    where = serializers.CharField()


def _enter_area(request: Request, id_: UUID) -> access.Access:
    operation, granted = access.enter(caller_of(request), id_)
    if operation.kind != AREA_COMMAND or not any(each.takes_part for each in granted.standings):
        raise NotFound("This is not an area command that your agency is part of.")
    return granted


class Allocation(APIView):
    @extend_schema(operation_id="allocation", responses=AllocationSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """A proposal of which unit should answer each request, with its reasons and shortfalls."""
        _enter_area(request, id)
        return Response(AllocationSerializer(proposal.propose(id, timezone.now())).data)


class Stations(APIView):
    @extend_schema(operation_id="stations", responses=StationSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """What is left in each station of the rosters that you can call on."""
        agencies = _enter_area(request, id).agencies_in_reach(id)
        units = Unit.objects.filter(agency__in=agencies, listed=True).order_by("agency", "key")
        rows = units.annotate(away=Exists(committed().filter(unit=OuterRef("id"))))
        stations: dict[tuple[str, str], dict[str, Any]] = defaultdict(
            lambda: {"away": 0, "home": []}
        )
        for agency, name, away, *unit in rows.values_list(
            "agency", "station", "away", "id", "call_sign", "kind", "type"
        ):
            station = stations[agency, name]
            station["away"] += away
            if not away:
                station["home"].append(
                    dict(zip(("id", "call_sign", "kind", "type"), unit, strict=True))
                )
        return Response(
            [{"agency": a, "name": name, **rest} for (a, name), rest in stations.items()]
        )


class Divertible(APIView):
    @extend_schema(operation_id="divertible", responses=DivertibleSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """The critical resources that this incident's Command could take in an emergency."""
        access.enter(caller_of(request), id)
        if (area := members.area_over(id)) is None:
            return Response([])
        marks, ranks = critical.marks_of(area), ranking.ranks_in(area)
        kinds, agencies = {mark.kind for mark in marks}, access.participants_of([area])[area]
        seen = dict(
            access.operations_open_to(caller_of(request))
            .filter(id__in=ranks)
            .values_list("id", "name")
        )
        places = {
            each: f"{seen.get(each, 'An incident')}, ranked {ordinal(rank)}"
            for each, rank in ranks.items()
            if each != id
        } | {area: "The base"}
        held = committed().filter(operation__in=places, kind__in=kinds, part_of=None)
        held = held.exclude(unit__in=Withdrawal.objects.values("unit"))
        home = Unit.objects.filter(agency__in=agencies, listed=True, kind__in=kinds)
        found: list[tuple[Commitment | Unit, UUID, str]] = [
            *((unit, unit.unit_id, places[unit.operation_id]) for unit in held.order_by("key")),
            *((u, u.id, "In quarters") for u in home.exclude(id__in=committed().values("unit"))),
        ]
        return Response(
            [
                {
                    "id": id_,
                    "call_sign": u.call_sign,
                    "kind": u.kind,
                    "type": u.type,
                    "where": where,
                }
                for u, id_, where in found
                if critical.covers(marks, u)
            ]
        )

"""The role picker, the drill and the town."""

from functools import cache

import orjson
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.alarms.models import AlarmKind
from incidents.exercise import cast, cues, drill, player, steps, town
from macs.agencies import credentials
from macs.agencies.models import Person
from macs.agencies.permissions import IsAnyoneOnThisSite
from macs.api.inputs import Choice, Input
from macs.api.problems import Conflict, NotFound
from macs.sharing import links
from macs.sharing.models import ShareLink

_ROLES = {
    "commander": (
        cast.COMMANDER,
        "Incident commander",
        "Run the board, the chart and the map.",
    ),
    "area": (
        cast.AREA_CHIEF,
        "Area commander",
        "Rank three incidents west of the mill, and decide who gets the one helicopter.",
    ),
    "supervisor": (
        cast.SUPERVISOR,
        "Division supervisor",
        "Watch until Command names you to Division C, a minute in. Then run it.",
    ),
    "police": (
        cast.POLICE,
        "Police liaison",
        "Answer the EOC, approve a release, and mark what only police may see.",
    ),
    "health": (
        cast.HEALTH,
        "Health liaison",
        "Find places for the derailment's patients, and send them to hospital.",
    ),
    "eoc": (
        cast.DIRECTOR,
        "EOC staff",
        "Watch the county, fill a request, and issue a situation report.",
    ),
    "pio": (
        cast.PIO,
        "Public information officer",
        "Warn Summit Avenue of the ridge fire, and answer the press.",
    ),
    "crew": (
        None,
        "Crew of E12",
        "Report from a phone, walk into the hot zone, and lose the signal.",
    ),
    "viewer": (None, "Viewer", "Watch read-only, as anyone does who scans the QR code."),
}
_STARTS = {
    cast.AREA_CHIEF: f"/areas/{steps.AREA}",
    cast.DIRECTOR: f"/eocs/{steps.EOC}",
    cast.PIO: f"/jics/{steps.JIC}",
    cast.POLICE: "/liaison",
    cast.HEALTH: "/liaison",
}


class RoleInput(Input):
    role = Choice(list(_ROLES))


@extend_schema(exclude=True)
class Picker(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    def get(self, request: Request) -> Response:
        return Response(
            [
                {
                    "role": role,
                    "title": title,
                    "task": task,
                    "name": part.name if part else "No account",
                }
                for role, (part, title, task) in _ROLES.items()
            ]
        )

    def post(self, request: Request) -> Response:
        """Take a role, and learn which page to go to."""
        role = RoleInput.read(request.data)["role"]
        part, _, _ = _ROLES[role]
        player.scene_is_set.wait(timeout=60)
        cast.audience.takes(part)
        if part:
            credentials.sign_in(request._request, Person.objects.get(username=part.username))
            return Response({"path": _STARTS.get(part, f"/incidents/{steps.MILL_FIRE}")})
        links_here = ShareLink.objects.filter(operation=steps.MILL_FIRE)
        link = links_here.filter(unit__isnull=role == "viewer").order_by("-expires_at").first()
        if link is None:
            raise NotFound("The share link has been revoked. The commander can issue another.")
        return Response({"path": links.path_of(link)})


@extend_schema(exclude=True)
class Drill(APIView):
    permission_classes = [IsAnyoneOnThisSite]

    def post(self, request: Request) -> Response:
        """Raise the drill's Mayday, and learn where."""
        if any(alarm.kind == AlarmKind.MAYDAY for alarm in cues.open_alarms()):
            raise Conflict("mayday-open", "A Mayday is open. End it before the next drill.")
        for step in drill.steps():
            player.attempt(step)
        return Response({"operation": steps.MILL_FIRE})


@extend_schema(exclude=True)
class Town(APIView):
    authentication_classes = []
    permission_classes = []

    def get(self, request: Request) -> HttpResponse:
        return HttpResponse(_town_geojson(), content_type="application/geo+json")


@cache
def _town_geojson() -> bytes:
    return orjson.dumps(town.generate())

from importlib.resources import files
from uuid import UUID
from zoneinfo import ZoneInfo

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from incidents.eoc.models import Sitrep
from macs.agencies.permissions import caller_of
from macs.api.problems import NotFound
from macs.journal.access import enter
from macs.journal.models import Operation
from macs.journal.views import OperationView
from macs.web.lanes import Lane

_PDF = "application/pdf"


class SitrepPdf(OperationView):
    lane = Lane.FILES

    @extend_schema(operation_id="sitrep.pdf", responses={(200, _PDF): OpenApiTypes.BINARY})
    def get(self, request: Request, id: UUID, number: int) -> HttpResponse:
        """A situation report. One that has not been issued is marked as a draft on every page."""
        operation, granted = enter(caller_of(request), id)
        sitrep = Sitrep.objects.filter(operation=operation, number=number).first()
        if sitrep is None or not granted.viewer.sees(sitrep.readers):
            raise NotFound("There is no situation report of that number.")
        named = {"Content-Disposition": f'inline; filename="sitrep-{number}.pdf"'}
        return HttpResponse(_printed(operation, sitrep), _PDF, headers=named)


def _printed(operation: Operation, sitrep: Sitrep) -> bytes:
    from mapping.printing.typesetting import typeset  # Typst is slow to load.

    zone = ZoneInfo(operation.time_zone)
    times = {
        name: f"{local.day} {local:%b %Y, %H:%M %Z}"
        if (local := at and at.astimezone(zone))
        else ""
        for name in ("since", "as_of", "approved_at", "issued_at")
        for at in [getattr(sitrep, name)]
    }
    copied = ("number", "issuer", "summary", "outlook", "sections", "prepared_by", "approved_by")
    report = {name: getattr(sitrep, name) for name in copied}
    template = files(__package__).joinpath("sitrep.typ").read_bytes()
    return typeset(template, report={**report, **times, "exercise": operation.exercise})

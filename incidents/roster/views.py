"""Anyone in an agency reads its roster, and its administrators change it."""

from collections import Counter
from uuid import UUID

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.roster import units
from incidents.roster.importing import columns, merging
from incidents.roster.importing.rows import RosterFile
from incidents.roster.inputs import ImportQuery, RosterUnitEditInput, RosterUnitInput
from incidents.roster.shapes import (
    ImportProblemSerializer,
    RosterImportSerializer,
    RosterUnitSerializer,
)
from macs.agencies.models import Agency
from macs.agencies.permissions import administered, caller_of
from macs.api.problems import MEDIA_TYPE, Forbidden, NotFound
from macs.tables.uploads import FileParser, file_in


class Units(APIView):
    @extend_schema(operation_id="roster.list", responses=RosterUnitSerializer(many=True))
    def get(self, request: Request, code: str) -> Response:
        """An agency's whole roster, in order of call sign."""
        listed = units.known_to(_belonged_to(request, code)).filter(listed=True)
        return Response(RosterUnitSerializer(units.in_order(listed), many=True).data)

    @extend_schema(
        operation_id="roster.add", request=RosterUnitInput, responses={201: RosterUnitSerializer}
    )
    def post(self, request: Request, code: str) -> Response:
        """Put a unit on the roster. With no kind, its call sign suggests one."""
        unit = units.add(administered(request, code), RosterUnitInput.read(request.data))
        return Response(RosterUnitSerializer(unit).data, status=201)


class OneUnit(APIView):
    @extend_schema(
        operation_id="roster.edit", request=RosterUnitEditInput, responses=RosterUnitSerializer
    )
    def patch(self, request: Request, code: str, unit: UUID) -> Response:
        """Change the fields that are named."""
        agency = administered(request, code)
        edited = units.edit(agency, unit, RosterUnitEditInput.read(request.data))
        return Response(RosterUnitSerializer(edited).data)

    @extend_schema(operation_id="roster.remove", responses={204: None})
    def delete(self, request: Request, code: str, unit: UUID) -> Response:
        """Take a unit off the roster. Incidents that it worked on keep it."""
        units.remove(administered(request, code), unit)
        return Response(status=204)


class Import(APIView):
    parser_classes = [FileParser]

    @extend_schema(
        operation_id="roster.import",
        parameters=[ImportQuery],
        request={"application/octet-stream": OpenApiTypes.BINARY},
        responses={200: RosterImportSerializer, (400, MEDIA_TYPE): ImportProblemSerializer},
    )
    def post(self, request: Request, code: str) -> Response:
        """Add and change units from a CSV or .xlsx file, sent as the body: every row, or none."""
        agency = administered(request, code)
        query = ImportQuery.read(request.query_params.dict())
        file, preview = RosterFile(file_in(request), query.get("sheet")), query.get("preview")
        merge = merging.preview(agency, file) if preview else merging.apply(agency, file)
        counts = Counter(each.outcome for each in merge.units)
        report = {
            "preview": bool(preview),
            **{outcome: counts[outcome] for outcome in merging.OUTCOMES},
            "units": merge.units,
            "kept": [unit.call_sign for unit in merge.kept],
            "columns": [
                {"heading": columns.name_of(file.table, file.columns[name]), "field": name}
                for name in columns.FIELDS
                if name in file.columns
            ],
            "ignored_columns": columns.ignored(file.table, file.columns),
            "sheet": file.table.sheet,
            "sheets": file.table.sheets,
            "warnings": file.warnings,
        }
        return Response(RosterImportSerializer(report).data)


def _belonged_to(request: Request, code: str) -> Agency:
    caller, agency = caller_of(request), Agency.objects.filter(code=code.upper()).first()
    if agency is None:
        raise NotFound(f"No agency has the code {code}.")
    if agency.code not in caller.roles and not caller.administers(agency.code):
        raise Forbidden(f"Only the people of {agency.name} may see its roster.")
    return agency

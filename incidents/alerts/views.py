from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from incidents.cap import documents
from incidents.cap.received import UnreadableAlert
from macs.agencies.inputs import AgencyCode
from macs.agencies.permissions import caller_of
from macs.api.inputs import Input, Text
from macs.api.problems import Forbidden, Invalid
from macs.journal import pipeline, shapes
from macs.journal.access import ANY_MEMBER, enter
from macs.journal.throttling import ActionRate
from macs.journal.views import OperationView
from macs.tables.uploads import FileParser, file_in
from macs.web.lanes import Lane
from macs.web.uploads import A_FILE


class AlertFileQuery(Input):
    name = Text(200, required=False, help_text="The file's.")
    agency = AgencyCode(required=False, help_text="As `meta.agency` is for an action.")


class AlertFiles(OperationView):
    lane = Lane.FILES
    parser_classes = [FileParser]
    throttle_classes = [ActionRate]

    @extend_schema(
        operation_id="alerts.upload",
        parameters=[AlertFileQuery],
        request=A_FILE,
        responses=shapes.EntrySerializer,
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Perform `alert.add` with a file as it was saved, in any encoding."""
        caller, warnings = caller_of(request), list[str]()
        if not enter(caller, id)[1].standings:
            raise Forbidden(f"Only {ANY_MEMBER.who} may do this.")
        body = AlertFileQuery.read(request.query_params.dict())
        body |= {"meta": {"agency": body.pop("agency")}} if "agency" in body else {}
        try:
            body["xml"] = documents.as_utf8(file_in(request), warnings).decode(errors="replace")
        except UnreadableAlert as error:
            raise Invalid({"xml": str(error)}) from None
        body |= {"caveat": warnings[0]} if warnings else {}
        key = request.headers.get("Idempotency-Key")
        return Response(pipeline.perform(caller, id, "alert.add", body, key))

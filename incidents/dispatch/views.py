from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from incidents.dispatch.messages import DispatchMessageInput, DispatchOutcomeSerializer
from incidents.dispatch.relay import relay
from macs.agencies.permissions import caller_of


class Dispatch(APIView):
    @extend_schema(
        operation_id="dispatch",
        request=DispatchMessageInput,
        responses={200: DispatchOutcomeSerializer, 201: DispatchOutcomeSerializer},
    )
    def post(self, request: Request) -> Response:
        """Open or update an incident by its dispatch number, and set its units' statuses.

        Only what differs from the last message is acted on, so it is safe to send again.
        """
        outcome = relay(caller_of(request), dict(request.data))
        return Response(outcome, status=201 if outcome["opened"] else 200)

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView


class Health(APIView):
    authentication_classes = []
    permission_classes = []
    needs_tls = False

    @extend_schema(
        operation_id="health",
        responses=inline_serializer("Health", {"ready": serializers.BooleanField()}),
    )
    def get(self, request: Request) -> Response:
        """200 when this process can reach its database."""
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
        return Response({"ready": True})


@csrf_exempt
@require_safe
def web_app(request: HttpRequest) -> HttpResponse:
    """The one page behind every screen's URL."""
    page = settings.MACS_BUNDLE / "index.html"
    if not page.exists():
        advice = "The web app has not been built. In a checkout, run ./run setup."
        return HttpResponse(advice, status=503, content_type="text/plain")
    return HttpResponse(page.read_bytes())

from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularJSONAPIView

from macs.web import views

urlpatterns = [
    path("healthz", views.Health.as_view()),
    path("api/v1/schema/", SpectacularJSONAPIView.as_view(authentication_classes=[])),
    path("api/v1/", include("macs.agencies.urls")),
    path("api/v1/", include("macs.journal.urls")),
    path("api/v1/", include("macs.sharing.urls")),
    path("api/v1/", include("macs.attachments.urls")),
    path("api/v1/", include("macs.outreach.urls")),
    path("api/v1/", include("mapping.urls")),
    path("api/v1/", include("incidents.urls")),
    path("", include("incidents.public.urls")),
    re_path(r"^(?!api/|assets/|ws/)", views.web_app),
]

handler400 = "macs.api.handlers.bad_request"
handler404 = "macs.api.handlers.not_found"
handler500 = "macs.api.handlers.server_error"

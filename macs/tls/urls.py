from django.urls import include, path, re_path

from macs.tls import views

urlpatterns = [
    re_path(r"^trust/?$", views.Trust.as_view()),
    path("trust/macs.crt", views.Certificate.as_view()),
    path("trust/page.js", views.Script.as_view()),
    path("", include("macs.urls")),
]

handler400 = "macs.api.handlers.bad_request"
handler404 = "macs.api.handlers.not_found"
handler500 = "macs.api.handlers.server_error"

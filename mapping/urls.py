from django.urls import include, path

from mapping import views

_PACKAGES = ("surveying", "layers", "imports", "basemaps", "exports", "ogc", "printing")

urlpatterns = [
    path("map/", views.MapSetup.as_view()),
    *(path("", include(f"mapping.{package}.urls")) for package in _PACKAGES),
]

"""The standard fixes these paths, which is why they end in no slash."""

from django.urls import include, path

from mapping.ogc import views

_SERVICE = [
    path("", views.Landing.as_view()),
    path("api", views.Definition.as_view()),
    path("conformance", views.Conformance.as_view()),
    path("collections", views.Collections.as_view()),
    path("collections/<slug:collection>", views.Collection.as_view()),
    path("collections/<slug:collection>/schema", views.Schema.as_view()),
    path("collections/<slug:collection>/items", views.Items.as_view()),
    path("collections/<slug:collection>/items/<uuid:item>", views.Item.as_view()),
]

urlpatterns = [
    path("operations/<uuid:id>/ogc/", include(_SERVICE)),
    # As some programs trim it.
    path("operations/<uuid:id>/ogc", views.LandingWithoutSlash.as_view()),
]

from django.urls import path

from incidents.information import views

urlpatterns = [
    path("operations/<uuid:id>/release-sources/", views.ReleaseSources.as_view()),
    path("operations/<uuid:id>/releases/<uuid:release>/versions/", views.Versions.as_view()),
]

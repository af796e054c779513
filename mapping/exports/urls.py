from django.urls import path

from mapping.exports.views import FORMATS, export_view

urlpatterns = [
    path(f"operations/<uuid:id>/map.{extension}", export_view(extension).as_view())
    for extension in FORMATS
]

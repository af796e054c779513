from django.urls import path

from incidents.field.views import Positions
from mapping.positions.views import Track

urlpatterns = [
    path("operations/<uuid:id>/positions/", Positions.as_view()),
    path("operations/<uuid:id>/positions/<uuid:mover>/track/", Track.as_view()),
]

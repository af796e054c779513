from django.urls import path

from incidents.alerts.feeds.views import Feeds, OneFeed
from incidents.alerts.views import AlertFiles

urlpatterns = [
    path("operations/<uuid:id>/alerts/", AlertFiles.as_view()),
    path("alert-feeds/", Feeds.as_view()),
    path("alert-feeds/<uuid:feed>/", OneFeed.as_view()),
]

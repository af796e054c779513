from django.urls import path

from incidents.trackers.views import devices, roster

urlpatterns = [
    path("track/", devices.Track.as_view(), name="track"),
    path("agencies/<slug:code>/trackers/", roster.Trackers.as_view()),
    path("agencies/<slug:code>/units/<uuid:unit>/tracker/", roster.OneTracker.as_view()),
]

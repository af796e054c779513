from django.urls import include, path

from macs.outreach.views import agencies, operations

_of_an_agency = [
    path("destinations/", agencies.Destinations.as_view()),
    path("destinations/<uuid:destination>/", agencies.OneDestination.as_view()),
    path("destinations/<uuid:destination>/test/", agencies.Trial.as_view()),
    path("deliveries/", agencies.Deliveries.as_view()),
    path("deliveries/<uuid:delivery>/retry/", agencies.Retry.as_view()),
]

urlpatterns = [
    path("agencies/<str:code>/", include(_of_an_agency)),
    path("operations/<uuid:id>/undelivered/", operations.Undelivered.as_view()),
    path("operations/<uuid:id>/undelivered/<uuid:delivery>/", operations.OneUndelivered.as_view()),
]

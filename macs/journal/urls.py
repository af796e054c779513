from django.urls import include, path

from macs.journal import views
from macs.journal.access import DEVICE, TIMER
from macs.journal.registry import ACTIONS

_actions = [
    path(f"{name}/", views.action_view(action).as_view())
    for name, action in ACTIONS.items()
    if action.by not in (TIMER, DEVICE)  # A device has a gateway of its own.
]

urlpatterns = [
    path("operations/", views.Operations.as_view()),
    path("operations/<uuid:id>/", views.OneOperation.as_view()),
    path("operations/<uuid:id>/snapshot/", views.Snapshot.as_view()),
    path("operations/<uuid:id>/overview/", views.Overview.as_view()),
    path("operations/<uuid:id>/journal/", views.Journal.as_view()),
    path("operations/<uuid:id>/actions/", include(_actions)),
    path("operations/<uuid:id>/actions/<str:name>/", views.UnknownAction.as_view()),
]

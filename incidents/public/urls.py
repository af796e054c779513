from django.urls import include, path

from incidents.public import feeds, views

_BULLETIN = [
    path("", views.Overview.as_view()),
    path(feeds.STATEMENTS, views.Statements.as_view()),
    path(feeds.ALERTS, views.Alerts.as_view()),
    path(feeds.PLACES, views.Places.as_view()),
    path("map.svg", views.Map.as_view()),
    path("check/", views.Check.as_view()),
]

urlpatterns = [
    path("public/", include(_BULLETIN)),
    path("public/exercises/", include(_BULLETIN), {"exercises": True}),
    path("public/<uuid:id>/", include(_BULLETIN)),
    path("public/releases/<uuid:release>/", views.Release.as_view()),
    path("public/releases/<uuid:release>/alert.xml", views.Alert.as_view()),
    path("public/releases/<uuid:release>/map.svg", views.ReleaseMap.as_view()),
    path("public/locate.js", views.Script.as_view()),
    path("public/<path:unknown>", views.Missing.as_view()),
    path("public", views.Missing.as_view()),
]

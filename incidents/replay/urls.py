from django.urls import path

from incidents.replay import views

urlpatterns = [
    path("operations/<uuid:id>/timeline/", views.Timeline.as_view()),
    path("operations/<uuid:id>/replay/", views.Replay.as_view()),
]

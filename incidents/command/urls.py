from django.urls import path

from incidents.command import views

urlpatterns = [
    path("operations/<uuid:id>/briefing/", views.Briefing.as_view()),
    path("operations/<uuid:id>/colleagues/", views.Colleagues.as_view()),
]

from django.urls import path

from incidents.air import views

urlpatterns = [
    path(
        "operations/<uuid:id>/landing-sites/<uuid:site>/briefing/",
        views.LandingBriefingView.as_view(),
    )
]

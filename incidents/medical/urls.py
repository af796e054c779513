from django.urls import path

from incidents.medical import views

urlpatterns = [
    path("operations/<uuid:id>/destinations/", views.Destinations.as_view()),
    path("operations/<uuid:id>/patients.csv", views.FamilyList.as_view()),
]

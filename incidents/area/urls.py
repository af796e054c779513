from django.urls import path

from incidents.area import views

urlpatterns = [
    path("operations/<uuid:id>/allocation/", views.Allocation.as_view()),
    path("operations/<uuid:id>/stations/", views.Stations.as_view()),
    path("operations/<uuid:id>/divertible/", views.Divertible.as_view()),
]

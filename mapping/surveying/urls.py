from django.urls import path

from mapping.surveying import finding, views

urlpatterns = [
    path("map/places/", finding.Places.as_view()),
    path("map/measure/", views.Measure.as_view()),
    path("map/grid/", views.Grid.as_view()),
]

from django.urls import path

from mapping.printing import views

urlpatterns = [
    path("operations/<uuid:id>/map.pdf", views.MapPdf.as_view()),
    path("operations/<uuid:id>/map.png", views.MapPng.as_view()),
]

from django.urls import path

from incidents.resources import views

urlpatterns = [path("operations/<uuid:id>/callable-units/", views.CallableUnits.as_view())]

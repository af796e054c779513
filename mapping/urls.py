from django.urls import path

from mapping import views

urlpatterns = [path("map/", views.MapSetup.as_view())]

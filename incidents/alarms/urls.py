from django.urls import path

from incidents.alarms import views

urlpatterns = [path("alarms/", views.OpenAlarms.as_view())]

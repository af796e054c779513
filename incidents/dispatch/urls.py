from django.urls import path

from incidents.dispatch import views

urlpatterns = [path("dispatch/", views.Dispatch.as_view())]

from django.urls import path

from incidents.casualties import views

urlpatterns = [path("operations/<uuid:id>/casualty-names/", views.CasualtyNames.as_view())]

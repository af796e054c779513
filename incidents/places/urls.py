from django.urls import path

from incidents.places import views

urlpatterns = [path("operations/<uuid:id>/survey/", views.SurveyView.as_view())]

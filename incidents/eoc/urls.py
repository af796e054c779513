from django.urls import path

from incidents.eoc import views

urlpatterns = [path("operations/<uuid:id>/sitreps/<int:number>.pdf", views.SitrepPdf.as_view())]

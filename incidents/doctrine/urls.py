from django.urls import path

from incidents.doctrine import views

urlpatterns = [
    path("profiles/", views.Profiles.as_view()),
    path("agencies/<slug:code>/profile/", views.ProfileOfAgency.as_view()),
    path("operations/<uuid:id>/catalogue/", views.CatalogueOfIncident.as_view()),
]

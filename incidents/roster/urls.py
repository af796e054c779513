from django.urls import path

from incidents.roster import views

urlpatterns = [
    path("agencies/<slug:code>/units/", views.Units.as_view()),
    path("agencies/<slug:code>/units/import/", views.Import.as_view()),
    path("agencies/<slug:code>/units/<uuid:unit>/", views.OneUnit.as_view()),
]

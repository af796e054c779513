from django.urls import path

from incidents.hospitals import views

urlpatterns = [
    path("hospitals/", views.Hospitals.as_view()),
    path("hospitals/<uuid:hospital>/", views.OneHospital.as_view()),
]

from django.urls import path

from incidents.tak import views

urlpatterns = [
    path("operations/<uuid:id>/tak/", views.Gateway.as_view()),
    path("operations/<uuid:id>/tak/<uuid:client>/package.zip", views.Package.as_view()),
]

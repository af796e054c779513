from django.urls import path

from macs.sharing import views

urlpatterns = [
    path("operations/<uuid:id>/share-links/own/", views.OwnLink.as_view()),
    path("operations/<uuid:id>/share-links/<uuid:link>/", views.LinkSecret.as_view()),
]

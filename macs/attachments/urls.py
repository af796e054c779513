from django.urls import path

from macs.attachments import views

urlpatterns = [
    path("operations/<uuid:id>/files/", views.Files.as_view()),
    path("operations/<uuid:id>/attachments/<uuid:attached>/", views.Download.as_view()),
    path(
        "operations/<uuid:id>/attachments/<uuid:attached>/thumbnail/", views.SmallPicture.as_view()
    ),
]

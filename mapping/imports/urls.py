from django.urls import path

from mapping.imports import views

urlpatterns = [
    path("uploads/", views.Uploads.as_view()),
    path("uploads/<uuid:upload>/", views.OneUpload.as_view()),
    path("uploads/<uuid:upload>/preview/", views.Preview.as_view()),
    path("agencies/<slug:code>/layers/import/", views.ImportLayer.as_view()),
    path("layers/<uuid:layer>/replace/", views.ReplaceLayer.as_view()),
]

from django.urls import path

from incidents.exercise import views
from macs import urls

urlpatterns = [
    path("api/v1/demo/roles/", views.Picker.as_view()),
    path("api/v1/demo/drill/", views.Drill.as_view()),
    path("api/v1/demo/town/", views.Town.as_view()),
    *urls.urlpatterns,
]
handler400, handler404, handler500 = urls.handler400, urls.handler404, urls.handler500

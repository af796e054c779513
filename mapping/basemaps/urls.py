from django.urls import path

from mapping.basemaps import views

urlpatterns = [path("basemaps/<slug:basemap>/tiles/<int:z>/<int:x>/<int:y>/", views.Tile.as_view())]

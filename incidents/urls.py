from django.urls import include, path

urlpatterns = [
    path("", include(f"incidents.{capability}.urls"))
    for capability in ("roster", "doctrine", "resources", "command", "alarms", "dispatch")
]

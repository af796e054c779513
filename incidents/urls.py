from django.urls import include, path

_CAPABILITIES = (
    "roster",
    "trackers",
    "hospitals",
    "doctrine",
    "resources",
    "command",
    "places",
    "air",
    "alarms",
    "field",
    "area",
    "eoc",
    "alerts",
    "liaison",
    "casualties",
    "medical",
    "information",
    "replay",
    "dispatch",
    "tak",
)

urlpatterns = [path("", include(f"incidents.{each}.urls")) for each in _CAPABILITIES]

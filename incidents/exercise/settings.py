"""Settings for `macs demo`. The role picker's routes exist only under these."""

from macs.settings import *  # noqa: F403

MACS_DEMO = True
MACS_TIME_ZONE = "America/Los_Angeles"
MACS_BASEMAP_KIND = "town"
MACS_BASEMAP_URL = "/api/v1/demo/town/"
MACS_BASEMAP_TOWN = "incidents.exercise.town.generate"
MACS_BASEMAP_CREDIT = "Alder Bend is a fictional town"

ROOT_URLCONF = "incidents.exercise.urls"
# Anyone who reaches the demo can sign in, so no other name may be pointed at it.
ALLOWED_HOSTS = ["127.0.0.1", "localhost"]
# Cookies ignore ports, and the real thing may be running on this machine too.
SESSION_COOKIE_NAME = "macs_demo_session"

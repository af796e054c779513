"""Settings for `macs serve --tls`. The routes under /trust/ exist only under these."""

from django.core.exceptions import ImproperlyConfigured

from macs import settings as plain
from macs.settings import *  # noqa: F403

if plain.MACS_URL.startswith("http:"):
    raise ImproperlyConfigured("With --tls, MACS_URL must start with https:// or be left unset")

MACS_OWN_AUTHORITY = True
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin"
MIDDLEWARE = ["macs.tls.plain.only_what_needs_no_tls", *plain.MIDDLEWARE]
ROOT_URLCONF = "macs.tls.urls"

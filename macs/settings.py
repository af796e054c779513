"""Settings for both profiles. `docs/running.md` lists the environment variables."""

import os
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

from macs import environment
from macs.embedded import libraries

MACS_DATA = environment.data_directory()
MACS_BUNDLE = Path(__file__).parent / "web" / "bundle"
MACS_URL = environment.origin(environment.address("MACS_URL", "http", "https"))
MACS_REDIS_URL = environment.address("REDIS_URL", "redis", "rediss", "unix")
MACS_BASEMAP_URL = environment.address(
    "MACS_BASEMAP_URL", "http", "https", default="https://tile.openstreetmap.org/{z}/{x}/{y}.png"
)
MACS_BASEMAP_WAS_NAMED = "MACS_BASEMAP_URL" in os.environ
MACS_BASEMAP_CREDIT = os.environ.get("MACS_BASEMAP_CREDIT", "© OpenStreetMap contributors")
MACS_BASEMAP_KIND = "tiles"
MACS_BASEMAP_TOWN = ""  # Where the kind is "town", the function that returns its GeoJSON.
MACS_GEOCODER_URL = environment.address("MACS_GEOCODER_URL", "http", "https")
MACS_TIME_ZONE = environment.time_zone()
MACS_ACTIONS_PER_MINUTE = environment.limit("MACS_ACTIONS_PER_MINUTE")
MACS_TRACK_DAYS = environment.limit("MACS_TRACK_DAYS") or 30
MACS_MAIL = environment.mail_server()
MACS_WEBHOOK_NETWORKS = environment.networks("MACS_WEBHOOK_NETWORKS")
MACS_DEMO = False
MACS_OWN_AUTHORITY = False
MACS_HOST = "127.0.0.1"  # `macs serve` puts its --host here.

SECRET_KEY = environment.secret_key(MACS_DATA)
DEBUG = False
# A laptop at a command post is reached by whatever address the network gave it today.
ALLOWED_HOSTS = [urlsplit(MACS_URL).hostname or "", "localhost", "127.0.0.1"] if MACS_URL else ["*"]
CSRF_TRUSTED_ORIGINS = [MACS_URL] if MACS_URL else []
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = MACS_URL.startswith("https:")
SESSION_COOKIE_NAME = "macs_session"
SESSION_COOKIE_AGE = 30 * 24 * 3600
# Tile servers ask to be told which site is using them.
SECURE_REFERRER_POLICY = "strict-origin-when-cross-origin"
# Browsers ignore this header on plain HTTP, with an error in the console.
SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin" if SESSION_COOKIE_SECURE else None

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.gis",
    "drf_spectacular",
    "macs.agencies",
    "macs.journal",
    "macs.sharing",
    "macs.logbook",
    "macs.live",
    "macs.attachments",
    "macs.outreach",
    "mapping.features",
    "mapping.layers",
    "mapping.imports",
    "mapping.basemaps",
    "mapping.surveying",
    "mapping.positions",
    "incidents.roster",
    "incidents.trackers",
    "incidents.doctrine",
    "incidents.scene",
    "incidents.organization",
    "incidents.resources",
    "incidents.command",
    "incidents.accountability",
    "incidents.safety",
    "incidents.places",
    "incidents.alarms",
    "incidents.field",
    "incidents.unified",
    "incidents.complexes",
    "incidents.requests",
    "incidents.area",
    "incidents.centers",
    "incidents.liaison",  # It restricts messages, which the EOC then withdraws from its events.
    "incidents.eoc",
    "incidents.alerts",
    "incidents.casualties",
    "incidents.air",
    "incidents.hospitals",
    "incidents.medical",
    "incidents.information",
    "incidents.public",
    "incidents.notifying",
    "incidents.dispatch",
    "incidents.tak",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "macs.web.headers.protective_headers",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
]
ROOT_URLCONF = "macs.urls"
STATIC_URL = "/assets/"
WHITENOISE_ROOT = MACS_BUNDLE if MACS_BUNDLE.is_dir() else None
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/assets/"

DATABASES = {"default": environment.database(MACS_DATA)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
GDAL_LIBRARY_PATH = libraries.gdal()
GEOS_LIBRARY_PATH = libraries.geos()

AUTH_USER_MODEL = "agencies.Person"
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]

TIME_ZONE = "UTC"
USE_TZ = True
USE_I18N = False

if MACS_REDIS_URL:
    CHANNEL_LAYERS = {
        "default": {
            # Unlike the list-based layer, pub/sub has no group membership to expire mid-incident.
            "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
            "CONFIG": {"hosts": [{"address": MACS_REDIS_URL, "socket_timeout": None}]},
        }
    }
CELERY_BROKER_URL = MACS_REDIS_URL.replace("unix://", "redis+socket://") or "memory://"
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_ALWAYS_EAGER = not MACS_REDIS_URL
CELERY_TASK_IGNORE_RESULT = True
CELERY_BEAT_SCHEDULE = {
    "timers": {"task": "macs.fire_due_timers", "schedule": 1, "options": {"expires": 10}},
    "sign-ins": {"task": "macs.forget_old_sign_ins", "schedule": 3600},
    "alerts": {"task": "incidents.poll_alert_feeds", "schedule": 5, "options": {"expires": 10}},
}

# The largest request body. `macs.asgi` refuses a larger one before Django sees it.
DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 1024 * 1024
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "macs.sharing.authentication.LinkAuthentication",
        "macs.agencies.authentication.TokenAuthentication",
        "macs.agencies.authentication.CookieAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["macs.agencies.permissions.IsPerson"],
    "DEFAULT_PARSER_CLASSES": ["macs.api.parsing.StrictJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["macs.api.rendering.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "macs.api.rendering.AlwaysJSON",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "macs.api.schema.Schema",
    "EXCEPTION_HANDLER": "macs.api.handlers.answer_with_problem",
    "UNAUTHENTICATED_USER": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "MACS",
    "DESCRIPTION": "Every change is an action that appends one entry to an operation's journal.",
    "VERSION": version("macs"),
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    # Enums stay inline: generated names for shared ones would change as fields are added.
    "POSTPROCESSING_HOOKS": [],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "django.security.TooManyFieldsSent": {"level": "CRITICAL"},  # The caller's fault, not ours.
    },
}

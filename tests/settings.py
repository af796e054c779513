"""The real settings, pointed away from any real data and at nothing beyond this machine."""

import atexit
import os
import shutil
import tempfile

os.environ["MACS_DATA"] = _data = tempfile.mkdtemp(prefix="macs-tests-")
os.environ["MACS_BASEMAP_URL"] = ""
os.environ["MACS_TIME_ZONE"] = "America/Denver"
for _variable in ("MACS_URL", "MACS_SECRET_KEY", "MACS_SMTP_URL", "MACS_WEBHOOK_NETWORKS"):
    os.environ.pop(_variable, None)
atexit.register(shutil.rmtree, _data, ignore_errors=True)

from macs.settings import *  # noqa: E402, F403
from macs.settings import DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": f"{_data}/tests.sqlite3"}
# For speed. A server that a test sets up from nothing uses the real hasher.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

import gc
import os
from contextlib import ExitStack, closing
from ipaddress import ip_network

import httpx
import pytest
from django.core import signals
from django.core.handlers.wsgi import WSGIHandler
from django.db import close_old_connections

pytest.register_assert_rewrite("tests.support")

from macs import environment  # noqa: E402
from tests.support import cast, tak  # noqa: E402
from tests.support.api import County, ok  # noqa: E402
from tests.support.installation import Installation, eventually  # noqa: E402
from tests.support.outreach import SITE, MailServer, WebhookServer  # noqa: E402

# Python's default has it look for cycles after every 700 new objects.
gc.set_threshold(50_000)


def _stores_anything(item):
    stores = {"db", "transactional_db", "installation", "shared_server"}
    return stores.intersection(item.fixturenames) or item.get_closest_marker("django_db")


@pytest.hookimpl(tryfirst=True)  # Before `-m` looks at the markers.
def pytest_collection_modifyitems(config, items):
    """The tests of the other profile are reported as deselected."""
    for item in items:
        if item.nodeid.startswith("tests/browser/"):
            item.add_marker("browser")
        if item.nodeid.startswith("tests/mapping/") and not _stores_anything(item):
            item.add_marker("embedded_profile")
    other = "embedded_profile" if os.environ.get("DATABASE_URL") else "server_profile"
    config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker(other)])
    items[:] = [item for item in items if not item.get_closest_marker(other)]


@pytest.fixture
def county(db):
    """MACS in this process, on a real database, inside a transaction that is rolled back."""
    ends = (signals.request_started, signals.request_finished)
    for signal in ends:
        signal.disconnect(close_old_connections)
    transport = httpx.WSGITransport(WSGIHandler())
    with closing(County("http://127.0.0.1", cast.assemble(), transport)) as county:
        yield county
    for signal in ends:
        signal.connect(close_old_connections)


@pytest.fixture
def fire(county):
    """Fire's incident, with police and health invited."""
    return county.open(invite=["PD", "HEALTH"])


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("served")) as installation:
        with_tak = [] if installation.on_servers else ["--tak-port", "0"]
        server = installation.populate().serve(0, *with_tak)
        installation.run_timers()
        yield installation, server


@pytest.fixture
def served(shared_server):
    """MACS as `macs serve` runs it. Tests share it, so each opens incidents of its own."""
    installation, server = shared_server
    logged = len(server.output())
    with closing(County(server.url, installation.tokens)) as county:
        yield county
    assert "Traceback" not in server.output()[logged:]


@pytest.fixture
def live_fire(served):
    incident = served.open(invite=["PD", "HEALTH"])
    yield incident
    incident.send("incident.close")  # Frees its units for the next test.


@pytest.fixture(scope="session")
def shared_gateway(shared_server):
    """A process of its own in the server profile, and otherwise part of `macs serve`."""
    installation, server = shared_server
    process = installation.start("tak", "--port", "0") if installation.on_servers else server
    process.printed("The TAK gateway is on")
    return process


@pytest.fixture
def connect(shared_gateway, live_fire):
    """Connects pytak with a data package, or else as a new client of the incident."""
    logged = len(shared_gateway.output())
    eventually(lambda: ok(live_fire.commander.get(f"{live_fire.path}tak/"))["running"])
    with ExitStack() as devices:

        def connect(name="Rover", by=None, package=None, listening=True, remembering=(), **body):
            id_ = None if package else tak.add_client(live_fire, name, by, **body)
            package = package or tak.package_of(live_fire, id_, by).content
            device = devices.enter_context(closing(tak.Device(package, listening, remembering)))
            device.id, device.package = id_, package
            return device

        yield connect
    assert "Traceback" not in shared_gateway.output()[logged:]


@pytest.fixture
def installation(tmp_path):
    """An empty installation, for a test that starts, stops or spoils one."""
    with Installation(tmp_path) as installation:
        yield installation


@pytest.fixture
def mail(settings, monkeypatch):
    """A mail server, through which MACS in this process sends."""
    with closing(MailServer()) as server:
        with monkeypatch.context() as patch:
            for name, value in server.variables.items():
                patch.setenv(name, value)
            settings.MACS_MAIL, settings.MACS_URL = environment.mail_server(), SITE
        yield server


@pytest.fixture
def hook(settings):
    """A webhook, which MACS in this process is allowed to reach."""
    settings.MACS_WEBHOOK_NETWORKS = [ip_network("127.0.0.1")]
    with closing(WebhookServer()) as server:
        yield server

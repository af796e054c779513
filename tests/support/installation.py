"""A real installation, with a data directory and database of its own, run by the `macs` command."""

import atexit
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import httpx
import psycopg

from tests.support.api import County

ROOT = Path(__file__).parents[2]
MACS = [sys.executable, "-m", "macs"]
_WITH_QUICK_PASSWORDS = [sys.executable, "-m", "tests.support.quick_passwords"]


def eventually(check, seconds=30):
    """The first true result of `check`. The limit is for a hang, and measures nothing."""
    deadline = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < deadline, f"Still false after {seconds} s: {check}"
        time.sleep(0.05)
    return result


class Process:
    def __init__(self, command, log, **options):
        self.log = log
        with log.open("w") as output:
            self.process = subprocess.Popen(command, stdout=output, stderr=output, **options)

    def output(self):
        return self.log.read_text()

    def printed(self, pattern):
        def found():
            assert self.process.poll() is None, self.output()
            return re.search(pattern, self.output())

        return eventually(found, 120)[0]

    def kill(self):
        self.process.kill()
        self.process.wait()

    def close(self):
        self.process.terminate()
        try:
            self.process.wait(20)
        except subprocess.TimeoutExpired:
            self.kill()


class Server(Process):
    def __init__(self, command, log, **options):
        super().__init__(command, log, **options)
        try:
            self.url = self.printed(r"https?://127\.0\.0\.1:\d+(?=/)")
            self.port = urlsplit(self.url).port
            self.plain_url = f"http://127.0.0.1:{self.port}"
            httpx.get(f"{self.plain_url}/healthz", timeout=60, trust_env=False).raise_for_status()
        except BaseException:
            self.kill()
            raise


class Installation(ExitStack):
    """Embedded, unless DATABASE_URL and REDIS_URL name servers on which to make its database."""

    def __init__(self, directory, **variables):
        super().__init__()
        self.directory, self._variables = directory, variables
        self.env = {
            **os.environ,
            "MACS_DATA": str(directory / "data"),
            "MACS_BASEMAP_URL": "",
            "PYTHONUNBUFFERED": "1",
            **variables,
        }
        self.env.pop("DJANGO_SETTINGS_MODULE", None)
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each process compiles MACS afresh.
        self.on_servers = bool(self.env.get("DATABASE_URL"))
        if self.on_servers:
            self._admin = self.env["DATABASE_URL"]
            self._make_database()
        self._started, self._server_command = 0, MACS

    def run(self, *arguments, **variables):
        command, env = [*MACS, *arguments], {**self.env, **variables}
        return subprocess.run(
            command, env=env, cwd=ROOT, capture_output=True, text=True, timeout=180
        )

    def populate(self):
        """Adds the cast. A new one copies the first that had it, since migrating takes seconds."""
        data, self._server_command = Path(self.env["MACS_DATA"]), _WITH_QUICK_PASSWORDS
        if self._variables.keys() - {"REDIS_URL"} or data.exists():
            return self._add_cast()
        original = _populated()
        shutil.copytree(original.env["MACS_DATA"], data)
        if self.on_servers:
            self._make_database(like=original._database)
        self.tokens = original.tokens
        return self

    def _add_cast(self):
        command = [sys.executable, "-m", "tests.support.cast"]
        self.tokens = json.loads(subprocess.check_output(command, env=self.env, cwd=ROOT))
        return self

    def start(self, *arguments, kind=Process, command=MACS, cwd=ROOT):
        self._started += 1
        log = self.directory / f"{self._started}.log"
        process = kind([*command, *arguments], log, env=self.env, cwd=cwd)
        return self.enter_context(closing(process))

    def serve(self, port=0, *options):
        arguments = "serve", "--port", str(port), *options
        return self.start(*arguments, kind=Server, command=self._server_command)

    def run_timers(self, copies=1):
        """An embedded server needs nothing more."""
        if self.on_servers:
            for worker in [self.start("worker") for _ in range(copies)]:
                worker.printed("The worker is ready")
            for _ in range(copies):
                self.start("beat")

    def county(self, server):
        return self.enter_context(closing(County(server.url, self.tokens)))

    def sql(self, statement):
        """Goes behind the back of MACS, as someone with the database's password could."""
        code = (
            "import sys; from macs.cli.startup import prepare; prepare();"
            "from django.db import connection; connection.cursor().execute(sys.argv[1])"
        )
        subprocess.run([sys.executable, "-c", code, statement], env=self.env, cwd=ROOT, check=True)

    def _make_database(self, like="template1"):
        admin, name = self._admin, f"macs_{uuid4().hex}"
        self._database = name

        def execute(statement):
            with psycopg.connect(admin, autocommit=True) as connection:
                connection.execute(statement)

        execute(f"CREATE DATABASE {name} TEMPLATE {like}")
        self.callback(execute, f"DROP DATABASE {name} WITH (FORCE)")
        self.env["DATABASE_URL"] = urlsplit(admin)._replace(path=f"/{name}").geturl()


@cache
def _populated():
    directory = tempfile.mkdtemp(prefix="macs-cast-")
    original = Installation(Path(directory))
    original.callback(shutil.rmtree, directory)
    atexit.register(original.close)
    return original._add_cast()

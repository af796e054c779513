"""Starts PostGIS and Redis on private ports, runs a command against them, and stops them.

python -m tests.support.services COMMAND...
python -m tests.support.services --installed
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from tests.support.installation import Process


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def postgres_binaries():
    """The directory of a PostgreSQL that has PostGIS, or None."""
    for home in sorted(Path("/usr/lib/postgresql").glob("*"), reverse=True):
        control = Path("/usr/share/postgresql", home.name, "extension/postgis.control")
        if control.exists() and (home / "bin/initdb").exists():
            return home / "bin"
    initdb = shutil.which("initdb")
    return Path(initdb).parent if initdb else None


@contextmanager
def redis(directory, port=None):
    port = port or free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with closing(Process(command, directory / "redis.log", cwd=directory)) as server:
        server.printed("Ready to accept connections")
        yield f"redis://127.0.0.1:{port}/0"


@contextmanager
def postgis(directory):
    binaries, port, data = postgres_binaries(), free_port(), directory / "postgres"
    options = {"cwd": directory}
    if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
        shutil.chown(directory, "postgres")
        options["user"] = "postgres"
    initdb = [binaries / "initdb", data, "--username=macs", "--auth=trust", "--encoding=UTF8"]
    subprocess.run(
        [*initdb, "--no-locale", "--no-sync"], check=True, stdout=subprocess.DEVNULL, **options
    )
    command = [binaries / "postgres", "-D", data, "-h", "127.0.0.1", "-p", str(port), "-k", ""]
    # No test stops PostgreSQL or the machine, so nothing need reach the disk.
    command += ["--fsync=off", "--full_page_writes=off"]
    with closing(Process(command, directory / "postgres.log", **options)) as server:
        server.printed("ready to accept connections")
        try:
            yield f"postgresql://macs@127.0.0.1:{port}/postgres"
        finally:
            server.process.send_signal(signal.SIGINT)  # Does not wait for clients to leave.


def main(command):
    if command == ["--installed"]:
        return 0 if postgres_binaries() and shutil.which("redis-server") else 1
    with ExitStack() as stack:
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="macs-services-")))
        database, broker = (
            stack.enter_context(postgis(directory)),
            stack.enter_context(redis(directory)),
        )
        return subprocess.call(
            command, env={**os.environ, "DATABASE_URL": database, "REDIS_URL": broker}
        )


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

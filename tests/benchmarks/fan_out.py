"""The wait from sending an action until the last viewer has it, beside three other servers."""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median, quantiles

import psutil

from tests.support import services
from tests.support.installation import Installation
from tests.support.places import point

HERE = Path(__file__).parent
MACS, BARE = "MACS, checked and stored", "Node ws relay"
# The layer that the Channels documentation gives for production, then its two others.
STOCK = "Channels group_send, Redis layer"
LAYERS = {
    STOCK: "channels_redis.core.RedisChannelLayer",
    "Channels group_send, Redis pub/sub layer": "channels_redis.pubsub.RedisPubSubChannelLayer",
    "Channels group_send, in-memory layer": "channels.layers.InMemoryChannelLayer",
}


def compact(value):
    return json.dumps(value, separators=(",", ":"))


def macs_target(county):
    """Also returns a frame that MACS would send, for the others to send too."""
    fire = county.open(invite=["PD", "HEALTH"])
    link = fire.share()
    action = {"category": "hazard", "label": "#MARK", "geometry": point()}
    entry = fire.do("feature.add", **action)
    subscribe = {"type": "subscribe", "operation": fire.id, "after": entry["seq"], "presence": True}
    target = {
        "name": MACS,
        "socket": county.url.replace("http", "ws") + "/ws/v1/",
        "secrets": [who.secret for who in (county.aide, county.police, county.health, link)],
        "hello": compact(subscribe),
        "greets": True,
        "post": f"{county.url}/api/v1/{fire.path}actions/feature.add/",
        "headers": {"Authorization": f"Bearer {county.chief.secret}"},
        "body": compact(action),
    }
    return target, compact(
        {"type": "entries", "operation": fire.id, "entries": [entry], "through": 1}
    )


def other_targets(installation, frame):
    def relay(name, *command, path=""):
        url = installation.start(*command[1:], command=command[:1]).printed(r"http://\S+/")
        return {
            "name": name,
            "socket": url.replace("http", "ws") + path,
            "greets": bool(path),
            "post": url,
            "body": frame,
        }

    yield relay(BARE, "node", HERE / "relay.js", "ws")
    yield relay(
        "Socket.IO relay",
        "node",
        HERE / "relay.js",
        "socket.io",
        path="socket.io/?EIO=4&transport=websocket",
    )
    redis_url = installation.enter_context(services.redis(installation.directory))
    for name, layer in LAYERS.items():
        redis = [redis_url] if "redis" in layer else []
        yield relay(name, sys.executable, "-m", "tests.benchmarks.stock_channels", layer, *redis)


def measure(options, directory):
    with Installation(directory) as installation:
        server = installation.populate().serve()
        macs, frame = macs_target(installation.county(server))
        plan = directory / "plan.json"
        plan.write_text(
            compact({**vars(options), "targets": [macs, *other_targets(installation, frame)]})
        )
        output, peak = directory / "waits.json", 0
        with plan.open() as stdin, output.open("w") as stdout:
            viewers = subprocess.Popen(["node", HERE / "viewers.js"], stdin=stdin, stdout=stdout)
        while True:
            peak = max(peak, psutil.Process(server.process.pid).memory_info().rss)
            try:
                if viewers.wait(0.5):
                    sys.exit(f"The viewers failed. MACS said:\n{server.output()}")
                return json.loads(output.read_text()), peak / 1e6
            except subprocess.TimeoutExpired:
                continue


def report(options, result, megabytes):
    medians = {name: median(waits) for name, waits in result["waits"].items()}
    sustained = f"MACS, {options.rate} actions a second for {options.seconds} s"
    profile = "server" if os.environ.get("DATABASE_URL") else "embedded"
    print(f"The {profile} profile, on {os.cpu_count()} cores")
    heading = f"Wait for the last of {options.viewers:,} viewers, in ms"
    print(f"{heading:44}{'median':>8}{'95%':>8}{'worst':>8}")
    for name, waits in {**result["waits"], sustained: result["sustained"]}.items():
        slow = quantiles(waits, n=20, method="inclusive")[-1]
        print(f"{name:44}{median(waits):8.1f}{slow:8.1f}{max(waits):8.1f}")
    slower, faster = medians[MACS] / medians[BARE], medians[STOCK] / medians[MACS]
    loaded = median(result["sustained"])
    print()
    for met, words in [
        (slower <= 2.5, f"{slower:.2f} times the bare relay (at most 2.5)"),
        (faster >= 6, f"{faster:.1f} times faster than stock Channels (at least 6)"),
        (loaded < 150, f"{loaded:.0f} ms median under load (under 150)"),
        (megabytes < 400, f"{megabytes:.0f} MB resident at most (under 400)"),
    ]:
        print(f"{'met' if met else 'MISSED':8}{words}")


def main():
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    for name, default in {"viewers": 1000, "rounds": 60, "rate": 20, "seconds": 30}.items():
        parser.add_argument(f"--{name}", type=int, default=default, help="default: %(default)s")
    options = parser.parse_args()
    if not shutil.which("redis-server"):
        sys.exit("Stock Channels needs Redis. On Debian: sudo apt-get install redis-server")
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(65536, most) if most > 0 else 10240, most))
    with tempfile.TemporaryDirectory(prefix="macs-bench-") as directory:
        report(options, *measure(options, Path(directory)))


if __name__ == "__main__":
    main()

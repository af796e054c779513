"""CAP as senders write it, a board to add it to, and a site on loopback that serves feeds of it."""

import hashlib
import threading
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from django.utils import timezone

from incidents.alerts.models import Feed
from incidents.alerts.tasks import poll_alert_feeds
from tests.support.api import ok
from tests.support.area import Scene

SENDER = "forecasts@weather.example"
# About 4 km by 3 round the spot where the tests' operations are.
AROUND_HERE = (
    "<polygon>39.98,-105.02 39.98,-104.98 40.02,-104.98 40.02,-105.02 39.98,-105.02</polygon>"
)
FAR_AWAY = "<circle>41,-104 5</circle>"
BY_CODE = "<geocode><valueName>UGC</valueName><value>COZ239</value></geocode>"
_START = timezone.now().replace(microsecond=0)


def cap_time(minutes):
    return (timezone.now() + timedelta(minutes=minutes)).isoformat(timespec="seconds")


def info(event="Red Flag Warning", where=AROUND_HERE, area="Foothills", minutes=120, **more):
    """It expires in `minutes`, unless that is None."""
    fields = {"category": "Met", "event": event, "urgency": "Expected", "severity": "Severe"}
    fields |= {"certainty": "Likely", "senderName": "Weather Office"}
    fields |= {} if minutes is None else {"expires": cap_time(minutes)}
    return f"<info>{_tags(fields | more)}<area><areaDesc>{area}</areaDesc>{where}</area></info>"


def cap(number=1, *infos, ends=(), **more):
    """Messages were sent in the order of their numbers. It `ends` those with these numbers."""
    fields = {"identifier": f"WX-{number}", "sender": SENDER, "sent": _sent(number)}
    fields |= {"status": "Actual", "msgType": "Update" if ends else "Alert", "scope": "Public"}
    fields |= {"references": " ".join(f"{SENDER},WX-{each},{_sent(each)}" for each in ends)} | more
    body = "".join(infos) or ("" if fields["msgType"] == "Cancel" else info())
    return f'<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">{_tags(fields)}{body}</alert>'


def cancel(number, *ends, **more):
    return cap(number, ends=ends, msgType="Cancel", **more)


def atom(*entries):
    listed = "".join(f"<entry>{each}</entry>" for each in entries)
    return f'<feed xmlns="http://www.w3.org/2005/Atom"><id>urn:feed</id>{listed}</feed>'


def _sent(number):
    return (_START - timedelta(minutes=60 - number)).isoformat()


def _tags(fields):
    return "".join(f"<{tag}>{text}</{tag}>" for tag, text in fields.items() if text)


class Board(Scene):
    def add(self, xml, by=None, **body):
        """The summary."""
        return self.do("alert.add", by, xml=xml, **body)["summary"]

    def alert(self, number, by=None):
        (found,) = [e for e in self.records("alert", by) if e["identifier"] == f"WX-{number}"]
        return found

    def states(self, by=None):
        return {int(each["identifier"][3:]): each["state"] for each in self.records("alert", by)}

    def in_force(self, by=None):
        alerts = self.records("alert", by)
        return sorted(int(each["identifier"][3:]) for each in alerts if each["in_force"])

    def follow(self, url, name="Weather", **setup):
        """The id of a new feed."""
        body = {"name": name, "url": url, **setup}
        feed = ok(self.county.operator.post("alert-feeds/", json=body), 201)["id"]
        self.do("feed.follow", feed=feed)
        return feed

    def poll(self):
        """Checks every feed without waiting for its minute, and gives how the first one stands."""
        Feed.objects.update(due_at=timezone.now())
        poll_alert_feeds()
        self.check_pictures()
        return ok(self.commander.get("alert-feeds/"))[0]


class FeedSite(ThreadingHTTPServer):
    """A page is text, a status, or a function that is given the handler."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.url = f"{self.origin}/active.atom"
        self.pages, self.asked = {"/active.atom": atom()}, []
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def lists(self, **alerts):
        """As the US weather service does: each entry has a few fields, and a link to the alert."""
        self.pages |= {f"/{name}.cap": xml for name, xml in alerts.items()}
        self.pages["/active.atom"] = atom(
            *(
                f'<id>{name}</id><link rel="alternate" href="{self.origin}/{name}.cap"/>'
                f"<title>{name}</title><cap:status>Actual</cap:status>"
                for name in alerts
            )
        )

    def paths(self):
        return [path for path, _ in self.asked]

    def close(self):
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, self.headers))
        page = self.server.pages.get(self.path.partition("?")[0], 404)
        if callable(page):
            page(self)
        elif isinstance(page, int):
            self.answer(page)
        else:
            etag = f'"{hashlib.sha256(page.encode()).hexdigest()}"'
            unchanged = self.headers["If-None-Match"] == etag
            self.answer(*((304,) if unchanged else (200, page.encode())), ETag=etag)

    def answer(self, status, body=b"", **headers):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass

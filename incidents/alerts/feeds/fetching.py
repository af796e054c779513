"""Asks a feed's own site, and no other, for the feed and what it links to."""

import asyncio
import ssl
from collections.abc import Mapping
from dataclasses import dataclass
from http import HTTPStatus
from importlib.metadata import version

import httpx
from django.conf import settings

from incidents.cap.documents import MAX_BYTES

SECONDS = 15  # For the whole of one answer, however slowly it trickles.
_MOST_REDIRECTS = 4
# The US weather service answers in JSON unless it is asked for one of these.
A_FEED = "application/atom+xml, application/rss+xml;q=0.9, application/xml;q=0.8, */*;q=0.1"
AN_ALERT = "application/cap+xml, application/xml;q=0.8, */*;q=0.1"


class Unavailable(Exception):
    """Says why, in a sentence that leaves out the address, since that may hold a key."""


@dataclass(frozen=True)
class Answer:
    content: bytes | None  # None if it has not changed.
    url: httpx.URL
    headers: httpx.Headers


class Site:
    """Asynchronous inside, since that is how a request gets one deadline for all its parts."""

    def __init__(self, url: str) -> None:
        self.home = httpx.URL(url)
        contact = f" (+{settings.MACS_URL})" if settings.MACS_URL else ""
        self._runner = asyncio.Runner()
        self._client = httpx.AsyncClient(
            headers={"User-Agent": f"MACS/{version('macs')}{contact}", "Accept-Encoding": "gzip"},
            auth=(self.home.username, self.home.password) if self.home.username else None,
            timeout=None,
        )

    def close(self) -> None:
        self._runner.run(self._client.aclose())
        self._runner.close()

    def get(self, link: str, headers: Mapping[str, str]) -> Answer:
        try:
            return self._runner.run(asyncio.wait_for(self._follow(link, headers), SECONDS))
        except TimeoutError:
            raise Unavailable(f"It did not answer within {SECONDS:g} seconds.") from None
        except (httpx.InvalidURL, UnicodeError):
            raise Unavailable("It gives an address that is not a web address.") from None
        except httpx.ConnectError as error:
            if _is_about_a_certificate(error):
                raise Unavailable("Its certificate is not trusted.") from None
            raise Unavailable("Its server cannot be reached.") from None
        except httpx.HTTPError:
            raise Unavailable("Its answer broke off, or was garbled.") from None

    async def _follow(self, link: str, headers: Mapping[str, str]) -> Answer:
        url = self.on_this_site(self.home.join(link), "links")
        for _ in range(_MOST_REDIRECTS + 1):
            async with self._client.stream("GET", url, headers=headers) as answer:
                if answer.has_redirect_location:
                    url = self.on_this_site(url.join(answer.headers["Location"]), "redirects")
                elif answer.status_code == HTTPStatus.NOT_MODIFIED:
                    return Answer(None, url, answer.headers)
                elif answer.status_code == HTTPStatus.OK:
                    return Answer(await _body(answer), url, answer.headers)
                else:
                    phrase = httpx.codes.get_reason_phrase(answer.status_code)
                    raise Unavailable(f"It answered {f'{answer.status_code} {phrase}'.strip()}.")
        raise Unavailable("It redirects again and again.")

    def on_this_site(self, url: httpx.URL, how: str) -> httpx.URL:
        home = self.home
        # Many feeds moved to HTTPS, and kept their old links.
        if (home.scheme, url.scheme, url.host, url.port) == ("https", "http", home.host, None):
            url = url.copy_with(scheme="https")
        if (url.scheme, url.host, url.port) != (home.scheme, home.host, home.port):
            site = f"{url.scheme}://{url.netloc.decode()}"[:100]
            raise Unavailable(f"It {how} to {site}, and MACS stays on the feed's own site.")
        return url


async def _body(answer: httpx.Response) -> bytes:
    body = bytearray()
    async for piece in answer.aiter_bytes():
        body += piece
        if len(body) > MAX_BYTES:
            raise Unavailable(f"It is larger than {MAX_BYTES >> 20} MB. Ask for a smaller area.")
    return bytes(body)


def _is_about_a_certificate(error: BaseException | None) -> bool:
    while error and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None

"""Every answer is the same for everyone, whatever cookie, token or Host header they sent."""

import logging
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import DatabaseError, InterfaceError
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import resolve
from django.utils.decorators import method_decorator
from django.views import View
from django.views.decorators.csrf import csrf_exempt

from incidents.public import (
    addresses,
    alerts,
    answers,
    editions,
    feeds,
    languages,
    layout,
    maps,
    pages,
)
from incidents.public.bulletins import Bulletin
from incidents.public.documents import Document
from incidents.public.editions import Issue
from incidents.public.languages import Language
from macs.web.lanes import Lane

logger = logging.getLogger(__name__)


@method_decorator(csrf_exempt, name="dispatch")
class PublicView(View):
    lane = Lane.PUBLIC
    allowed_methods = ("GET",)

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        # Or the middleware would mend a malformed cookie, in an answer that a proxy may share.
        request.COOKIES = {}
        request.META.pop("CSRF_COOKIE_NEEDS_UPDATE", None)
        return super().dispatch(request, *args, **kwargs)

    def get(self, request: HttpRequest, **_: Any) -> HttpResponseBase:
        try:
            return self.document(editions.current()).answer(request)
        except (DatabaseError, InterfaceError):
            logger.exception("The database failed a request for the public page")
            return pages.unavailable(self.language()).answer(request)

    def document(self, issue: Issue) -> Document:
        raise NotImplementedError

    def language(self, issue: Issue | None = None) -> Language:
        """One of those that are published, so that no other can add to the cache."""
        offered = issue.languages if issue else languages.on_offer([])
        return languages.choose(self.request.GET.get("lang", ""), offered)

    def missing(self, issue: Issue) -> Document:
        language = self.language(issue)
        return issue.texts.get((Missing, language), lambda: pages.missing(language))


class BulletinView(PublicView):
    """Under the page of what is real, that of the exercises, or that of one operation."""

    @property
    def base(self) -> str:
        if "id" in self.kwargs:
            return f"{addresses.REAL}{self.kwargs['id']}/"
        return addresses.home(exercise="exercises" in self.kwargs)

    def bulletin(self, issue: Issue) -> Bulletin:
        if "id" in self.kwargs:
            return issue.published.of_operation(self.kwargs["id"])
        return issue.published.exercises if self.kwargs.get("exercises") else issue.published.real

    def document(self, issue: Issue) -> Document:
        language = self.language(issue)
        key = (type(self).__name__, self.base, language)
        return issue.texts.get(key, lambda: self.make(issue, language))

    def make(self, issue: Issue, language: Language) -> Document:
        raise NotImplementedError


class Overview(BulletinView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if settings.MACS_DEMO and not kwargs:  # Where nothing is real.
            return _redirect(request, addresses.EXERCISES)
        return super().get(request)

    def make(self, issue: Issue, language: Language) -> Document:
        bulletin = self.bulletin(issue)
        return pages.overview(bulletin, issue.published.around(bulletin), language)


class Statements(BulletinView):
    def make(self, issue: Issue, language: Language) -> Document:
        return feeds.statements(self.bulletin(issue), self.base, language)


class Alerts(BulletinView):
    def make(self, issue: Issue, language: Language) -> Document:
        return feeds.cap_alerts(self.bulletin(issue), self.base, language)


class Places(BulletinView):
    def document(self, issue: Issue) -> Document:
        return issue.texts.get((Places, self.base), lambda: feeds.places(self.bulletin(issue)))


class Map(BulletinView):
    lane = Lane.PUBLIC_MAPS

    def document(self, issue: Issue) -> Document:
        def draw() -> Document:
            frame, places = maps.frame_round(own.places), issue.published.around(own).places
            return maps.draw(frame, places) if frame else self.missing(issue)

        own = self.bulletin(issue)
        return issue.maps.get(self.base, draw) if own.places else self.missing(issue)


class Check(BulletinView):
    lane = Lane.PUBLIC_CHECKS

    def document(self, issue: Issue) -> Document:
        text, accuracy = (self.request.GET.get(name, "").strip() for name in ("place", "accuracy"))
        bulletin, language = self.bulletin(issue), self.language(issue)
        return answers.page(issue.published, bulletin, language, text, accuracy)


class ReleaseView(PublicView):
    def document(self, issue: Issue) -> Document:
        id_: UUID = self.kwargs["release"]
        own = issue.published.of_release(id_)
        return self.of_release(issue, id_, own) if own else self.missing(issue)

    def of_release(self, issue: Issue, id_: UUID, own: Bulletin) -> Document:
        raise NotImplementedError


class Release(ReleaseView):
    def of_release(self, issue: Issue, id_: UUID, own: Bulletin) -> Document:
        language, wider = self.language(issue), issue.published.like(own)
        return issue.texts.get(
            (Release, id_, language), lambda: pages.release(own, wider, language)
        )


class Alert(ReleaseView):
    def of_release(self, issue: Issue, id_: UUID, own: Bulletin) -> Document:
        (publication,) = own.publications
        if not alerts.has_message(publication):
            return self.missing(issue)
        return issue.texts.get((Alert, id_), lambda: alerts.document(publication))


class ReleaseMap(ReleaseView):
    lane = Lane.PUBLIC_MAPS

    def of_release(self, issue: Issue, id_: UUID, own: Bulletin) -> Document:
        def draw() -> Document:
            """With other releases' places too, or a street in their zones would look clear."""
            frame = pages.close_up(own)
            places = issue.published.like(own).places
            return maps.draw(frame, places) if frame else self.missing(issue)

        return issue.maps.get(id_, draw) if own.places else self.missing(issue)


class Script(PublicView):
    def get(self, request: HttpRequest, **_: Any) -> HttpResponseBase:
        response = layout.SCRIPT.answer(request)
        if request.GET.get("v") == layout.SCRIPT.digest:
            response["Cache-Control"] = "public, max-age=31536000, immutable"
        return response


class Missing(PublicView):
    def get(self, request: HttpRequest, **_: Any) -> HttpResponseBase:
        """An address that was read out on the radio is typed without its last slash."""
        if getattr(resolve(f"{request.path}/").func, "view_class", Missing) is not Missing:
            return _redirect(request, f"{request.path}/")
        return super().get(request)

    def document(self, issue: Issue) -> Document:
        return self.missing(issue)


def _redirect(request: HttpRequest, path: str) -> HttpResponseBase:
    target = f"{path}?{request.GET.urlencode()}".rstrip("?")
    if len(target) > 2000:  # Django refuses to redirect to an address much longer than this.
        target = path
    return HttpResponseRedirect(target, content_type="text/plain")

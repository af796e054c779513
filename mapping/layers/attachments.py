"""The floor plans and photographs that a pre-fire plan carries."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from macs.api.problems import Invalid, Refusal
from mapping.layers.models import Attachment, Plan

MOST_BYTES = 20 * 1024 * 1024
_MOST_FILES = 30
# Nothing that a browser would run as a page, which rules out SVG.
_FORMATS = {
    "application/pdf": (rb"(\xef\xbb\xbf)?\s*%PDF-", (".pdf",)),
    "image/png": (rb"\x89PNG\r\n", (".png",)),
    "image/jpeg": (rb"\xff\xd8\xff", (".jpg", ".jpeg")),
    "image/gif": (rb"GIF8[79]a", (".gif",)),
    "image/webp": (rb"(?s)RIFF....WEBP", (".webp",)),
}


def attach(plan: Plan, name: str, content: bytes) -> Attachment:
    """Its type is found from its content, and its name is made to agree."""
    if plan.attachments.count() >= _MOST_FILES:
        raise Refusal("too-many-files", f"A plan carries at most {_MOST_FILES} files. Remove one.")
    for media_type, (signature, suffixes) in _FORMATS.items():
        if re.match(signature, content[:1024]):
            named = name if name.lower().endswith(suffixes) else name + suffixes[0]
            return plan.attachments.create(
                name=named, media_type=media_type, size=len(content), content=content
            )
    raise Invalid({"body": f"“{name}” is not a PDF, or a PNG, JPEG, GIF or WebP picture."})


def served(attachment: Attachment) -> HttpResponse:
    response = HttpResponse(bytes(attachment.content), content_type=attachment.media_type)
    response["Content-Disposition"] = content_disposition_header(False, attachment.name) or ""
    if attachment.media_type != "application/pdf":  # A browser's PDF viewer is its own sandbox.
        response["Content-Security-Policy"] = (
            "default-src 'none'; style-src 'unsafe-inline'; sandbox"
        )
    return response

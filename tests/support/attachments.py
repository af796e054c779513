"""Photos and documents, and attaching them."""

from io import BytesIO

from PIL import Image

from tests.support.api import ok

PDF = b"%PDF-1.7\nSite plan"


def photo(size=(64, 48), kind="JPEG", **options):
    """Red on the left, and blue on the right."""
    picture, saved = Image.new("RGB", size, "blue"), BytesIO()
    picture.paste("red", (0, 0, size[0] // 2, size[1]))
    picture.save(saved, kind, **options)
    return saved.getvalue()


def send(operation, content=PDF, name="plan.pdf", by=None):
    path = f"{operation.path}files/"
    return (by or operation.commander).post(path, params={"name": name}, content=content)


def attaching(operation, kind, id_, content=PDF, name="plan.pdf", by=None):
    """The body of `attachment.add`."""
    file = ok(send(operation, content, name, by), 201)["id"]
    return {"file": file, "subject_type": kind, "subject": id_}


def attach(operation, kind, id_, content=PDF, name="plan.pdf", by=None, **body):
    """The record of a new attachment."""
    sent = attaching(operation, kind, id_, content, name, by)
    return operation.make("attachment.add", by, **sent, **body)


def download(operation, attachment, by=None, part=""):
    return (by or operation.commander).get(f"{operation.path}attachments/{attachment['id']}/{part}")

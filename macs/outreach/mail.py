"""Sends a delivery as plain-text e-mail, through the server that MACS_SMTP_URL names."""

import smtplib
import ssl
from contextlib import closing, suppress
from email.charset import QP, Charset
from email.header import Header
from email.message import Message
from email.utils import format_datetime, formataddr

from django.conf import settings

from macs.environment import MailServer
from macs.journal.words import dated
from macs.outreach import failures, wording
from macs.outreach.failures import Failure, Hopeless
from macs.outreach.models import Delivery

_SECONDS = 15
_EXERCISE = "THIS IS AN EXERCISE. It is not a real emergency."
_UTF8 = Charset("utf-8")
_UTF8.body_encoding = _UTF8.header_encoding = QP


def send(delivery: Delivery) -> None:
    server: MailServer | None = settings.MACS_MAIL
    if server is None:
        raise Hopeless("This MACS cannot send e-mail, since MACS_SMTP_URL is not set.")
    try:
        mailbox, _, domain = delivery.address.rpartition("@")
        to = (mailbox.encode("ascii") + b"@" + domain.encode("idna")).decode()
    except UnicodeError:
        raise Hopeless("The address is not one that e-mail can be sent to.") from None
    try:
        _hand_over(server, to, _compose(delivery, server, to))
    except smtplib.SMTPRecipientsRefused as error:
        ((code, _words),) = error.recipients.values()
        raise _refusal(code, "the address") from None
    except smtplib.SMTPAuthenticationError:
        raise Failure("The mail server refused the user or password in MACS_SMTP_URL.") from None
    except smtplib.SMTPResponseException as error:
        raise _refusal(error.smtp_code, "the e-mail") from None
    except smtplib.SMTPNotSupportedError:
        raise Failure(
            "The mail server lacks the encryption or sign-in that MACS is set to use."
        ) from None
    except OSError as error:
        raise failures.of_connection("The mail server", error) from None


def _refusal(code: int, what: str) -> Failure:
    return (Hopeless if code >= 500 else Failure)(f"The mail server refused {what} ({code}).")


def _hand_over(server: MailServer, to: str, message: Message) -> None:
    # Naming ourselves spares a look-up of this machine's name, which is slow with no network.
    place = (server.host, server.port, _domain(server))
    if server.scheme == "smtps":
        smtp: smtplib.SMTP = smtplib.SMTP_SSL(
            *place, timeout=_SECONDS, context=ssl.create_default_context()
        )
    else:
        smtp = smtplib.SMTP(*place, timeout=_SECONDS)
    with closing(smtp):
        if server.scheme == "smtp+starttls":
            smtp.starttls(context=ssl.create_default_context())
        if server.username:
            smtp.login(server.username, server.password)
        smtp.send_message(message, server.sender, [to])
        with suppress(OSError):  # It has been accepted, and must not be sent again.
            smtp.quit()


def _compose(delivery: Delivery, server: MailServer, to: str) -> Message:
    subject, message = wording.summary(delivery), Message()
    # A reader would decode what only looks like an encoded word, unless it is encoded in its turn.
    # Encoding also lets a very long word be folded.
    as_it_is = subject.isascii() and "=?" not in subject and len(subject) < 500
    message["Subject"] = (
        subject if as_it_is else Header(subject, _UTF8, header_name="Subject").encode()
    )
    message["From"] = formataddr((server.sender_name, server.sender))
    message["To"] = to
    message["Date"] = format_datetime(delivery.created_at)
    message["Message-ID"] = f"<{delivery.id.hex}@{_domain(server)}>"
    message["Auto-Submitted"] = "auto-generated"
    if delivery.urgent:
        message["Importance"] = "high"
    message.set_payload(_body(delivery), _UTF8)
    return message


def _body(delivery: Delivery) -> str:
    operation = delivery.operation
    zone = operation.time_zone if operation else settings.MACS_TIME_ZONE
    when = f"{dated(delivery.created_at, zone)} ({zone})"
    paragraphs = [
        delivery.exercise and _EXERCISE,
        f"{delivery.title}\n{operation.name}, {when}" if operation else f"{delivery.title}\n{when}",
        delivery.text,
        wording.link(delivery),
        f"Sent by MACS to {delivery.recipient}. A reply to this e-mail does not reach MACS.",
        delivery.exercise and _EXERCISE,
    ]
    return "\n\n".join(each for each in paragraphs if each) + "\n"


def _domain(server: MailServer) -> str:
    return server.sender.rpartition("@")[2]

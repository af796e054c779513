from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from macs.agencies import passwords
from macs.agencies.models import Credential, PasswordAttempt, Welcome
from macs.celery import app


@app.task(name="macs.forget_old_sign_ins")  # type: ignore[untyped-decorator]
def forget_old_sign_ins() -> None:
    now = timezone.now()
    PasswordAttempt.objects.filter(made_at__lt=now - passwords.WINDOW).delete()
    Credential.objects.filter(expires_at__lt=now).delete()
    Welcome.objects.filter(expires_at__lt=now).delete()
    SessionStore.clear_expired()

"""Keeps a check from sending mail."""
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends import smtp
from django.core.mail.backends.base import BaseEmailBackend
from django.utils.module_loading import import_string

from .state import Check, replace_in_checks, returning, with_subclasses


def install() -> None:
    replace_in_checks(EmailMessage, "send", returning(1))
    for backend in {smtp.EmailBackend, *map(import_string, _configured_backends()), *with_subclasses(BaseEmailBackend)}:
        replace_in_checks(backend, "open", returning(False))
        replace_in_checks(backend, "send_messages", _as_if_sent)


def _configured_backends() -> list[str]:
    # From Django 6.1 on, reading EMAIL_BACKEND is an error where MAILERS is set.
    if hasattr(settings, "MAILERS"):
        return [options["BACKEND"] for options in settings.MAILERS.values() if "BACKEND" in options]
    return [settings.EMAIL_BACKEND] if hasattr(settings, "EMAIL_BACKEND") else []


def _as_if_sent(check: Check, original: Any, backend: Any, *args: Any, **kwargs: Any) -> int:
    [messages] = [*args, *kwargs.values()]
    return len(list(messages))

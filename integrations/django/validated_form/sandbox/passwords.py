"""
Keeps a check from telling whether an existing password or a one-time code is right. No comparison is made in a check:
each fails.
"""
from contextlib import contextmanager
from typing import Any, Callable, Iterator

from django.apps import apps
from django.conf import settings
from django.contrib.auth.hashers import get_hashers
from django.contrib.auth.signals import user_login_failed
from django.core.exceptions import ValidationError
from django.utils.module_loading import import_string

from . import undo
from .state import Check, replace_in_checks, returning, with_subclasses


def _verify(check: Check, *args: Any, **kwargs: Any) -> bool:
    # What the app does about a wrong one, such as counting it, mustn't be kept.
    undo.begin_now(check)
    check.compared_password = True
    return check.password_is_right


def _authenticate(check: Check, original: Callable[..., Any], *args: Any, **credentials: Any) -> Any:
    if not any("pass" in name for name in credentials):
        return original(*args, **credentials)
    if _verify(check):
        # No user is made up. This only takes the place of the error for a wrong password.
        raise ValidationError("The password was not checked.")
    return None


def install() -> None:
    for hasher in get_hashers():
        replace_in_checks(hasher, "verify", _verify)
    for name in ("send", "asend"):
        replace_in_checks(user_login_failed, name, returning([]))
    if apps.is_installed("django.contrib.auth"):
        for path in settings.AUTHENTICATION_BACKENDS:
            for name in ("authenticate", "aauthenticate"):
                replace_in_checks(import_string(path), name, _authenticate)
    if apps.is_installed("django_otp"):
        replace_in_checks(import_string("django_otp.oath.TOTP"), "verify", _verify)
        for device in with_subclasses(import_string("django_otp.models.Device")):
            replace_in_checks(device, "verify_token", _verify)
            # That would send a code.
            replace_in_checks(device, "generate_challenge", returning(""))


@contextmanager
def as_if_right(check: Check) -> Iterator[None]:
    """Only for validating again, to learn which errors were about the password or the code."""
    check.password_is_right = True
    try:
        yield
    finally:
        check.password_is_right = False

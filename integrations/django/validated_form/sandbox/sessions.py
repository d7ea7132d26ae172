"""Lets a check read the session and its messages, but not store or end the one, nor use up the others."""
from importlib import import_module

from django.apps import apps
from django.conf import settings
from django.contrib.sessions.backends.base import SessionBase
from django.http import HttpRequest

from .state import replace_in_checks, returning, with_subclasses


def install() -> None:
    # The database's engine can't be imported unless its app is installed.
    if apps.is_installed("django.contrib.sessions"):
        import_module(settings.SESSION_ENGINE)
    for store in with_subclasses(SessionBase):
        # Django gives a session a new key when it finds that SECRET_KEY has been rotated.
        for name in ("save", "delete", "cycle_key"):
            replace_in_checks(store, name, returning(None))
            replace_in_checks(store, f"a{name}", returning(None))


def detach(request: HttpRequest) -> None:
    """For middleware that stores these after the sandbox has ended."""
    for holder, storing in (("session", "save"), ("_messages", "update")):
        if hasattr(request, holder):
            setattr(getattr(request, holder), storing, returning(None))

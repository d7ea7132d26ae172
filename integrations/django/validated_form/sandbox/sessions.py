"""Stores the session as it was when undoing began, and only if it had changed by then. No message is used up."""
from copy import deepcopy
from importlib import import_module
from typing import Any, Callable

from django.apps import apps
from django.conf import settings
from django.contrib.sessions.backends.base import SessionBase
from django.http import HttpRequest

from . import database
from .state import Check, outside_check, replace_in_checks, returning, with_subclasses

#: What tells the CSRF middleware which cookie to send.
_CSRF_KEYS = ("CSRF_COOKIE", "CSRF_COOKIE_USED", "CSRF_COOKIE_NEEDS_UPDATE")


def install() -> None:
    # The database's engine can't be imported unless its app is installed.
    if apps.is_installed("django.contrib.sessions"):
        import_module(settings.SESSION_ENGINE)
    for store in with_subclasses(SessionBase):
        replace_in_checks(store, "save", _save)
        for name in ("asave", "delete", "adelete", "cycle_key", "acycle_key"):
            replace_in_checks(store, name, _until_undoing)


def _until_undoing(check: Check, original: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
    """Outside the check, since the session's store may be the cache."""
    return None if check.is_undoing else outside_check(original, *args, **kwargs)


def _save(check: Check, original: Callable[..., Any], session: SessionBase, *args: Any, **kwargs: Any) -> Any:
    is_by_middleware = check.view_has_ended and session is getattr(check.request, "session", None)
    if not is_by_middleware:
        return _until_undoing(check, original, session, *args, **kwargs)
    if not check.restore_session():
        return None
    database.roll_back()
    return outside_check(original, session, *args, **kwargs)


def save(request: HttpRequest) -> Callable[[], bool]:
    """Gives a function that puts the session and the CSRF token back, and tells whether the session had changed."""
    session: Any = getattr(request, "session", None)
    key, was_modified = getattr(session, "session_key", None), getattr(session, "modified", False)
    values = deepcopy(getattr(session, "_session_cache", None))
    csrf = {name: request.META[name] for name in _CSRF_KEYS if name in request.META}

    def restore() -> bool:
        for name in _CSRF_KEYS:
            request.META.pop(name, None)
        request.META.update(csrf)
        if session is not None:
            vars(session).pop("_session_cache", None)
            if values is not None:
                session._session_cache = deepcopy(values)
            session._session_key, session.modified = key, was_modified
        return was_modified

    return restore


def keep_messages(request: HttpRequest) -> None:
    if hasattr(request, "_messages"):
        request._messages.update = returning(None)

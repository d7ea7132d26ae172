"""
Splits a check in two. What the app writes to its database, session and cookies is kept until undoing begins, since it
may be a token whose provider has retired the old one. From there on, everything is undone.
"""
from ..threads import in_event_loop
from . import secrets, sessions
from .state import Check


def begin(check: Check) -> None:
    """The view is about to learn something of the form. A second call does nothing."""
    # Finding the user may renew a token, or give the session a new key.
    if not check.is_undoing and not in_event_loop():
        resolve_user(check)
    begin_now(check)
    if check.withheld is None:
        secrets.withhold_by_name(check)


def begin_now(check: Check) -> None:
    if not check.is_undoing:
        check.is_undoing = True
        check.restore_session = sessions.save(check.request)


def resolve_user(check: Check) -> None:
    if not check.has_resolved_user:
        check.has_resolved_user = True
        getattr(getattr(check.request, "user", None), "pk", None)


def end_view(check: Check) -> None:
    """Undoing begins at the latest now, and lasts while the middleware returns."""
    begin_now(check)
    if not check.view_has_ended:
        check.view_has_ended = True
        check.restore_session()

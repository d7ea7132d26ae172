"""Knows whether this request is a check, and lets a method behave differently in one."""
import inspect
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Callable, Iterator, Optional

from asgiref.sync import iscoroutinefunction
from django.http import HttpRequest


@dataclass
class Check:
    request: HttpRequest
    #: From here on, what the app writes to its database, session and cookies is undone.
    is_undoing: bool = False
    has_resolved_user: bool = False
    view_has_ended: bool = False
    #: Puts the session back to how it was when undoing began, and tells whether it had changed by then.
    restore_session: Callable[[], bool] = field(default=lambda: False)
    #: What the check has written, for each cache.
    cache_writes: dict[Any, dict[str, Any]] = field(default_factory=dict)
    #: The content of the files that it has saved, by the storage's id and the name.
    saved_files: dict[tuple[int, str], Any] = field(default_factory=dict)
    #: The names whose values the app wasn't given, once the request has been searched for them.
    withheld: Optional[set[str]] = None
    #: Of a password or a one-time code.
    compared_password: bool = False
    #: What every such comparison answers.
    password_is_right: bool = False


_current: ContextVar[Optional[Check]] = ContextVar("validated_form_check", default=None)


def current_check() -> Optional[Check]:
    return _current.get()


@contextmanager
def checking(check: Optional[Check]) -> Iterator[None]:
    token = _current.set(check)
    try:
        yield
    finally:
        _current.reset(token)


def replace_in_checks(owner: Any, name: str, replacement: Callable[..., Any]) -> None:
    """
    In a check, `replacement` is called in the method's place, with the check and the method before its arguments.
    At any other time the call goes to the method, untouched.
    """
    found: Any = getattr(owner, name, None)
    if found is None or getattr(found, "replaced_in_checks", False):
        return
    kind = type(inspect.getattr_static(owner, name)) if isinstance(owner, type) else None
    original = found.__func__ if kind is classmethod else found

    def method(*args: Any, **kwargs: Any) -> Any:
        check = current_check()
        return replacement(check, original, *args, **kwargs) if check else original(*args, **kwargs)

    async def async_method(*args: Any, **kwargs: Any) -> Any:
        result = method(*args, **kwargs)
        return await result if inspect.isawaitable(result) else result

    wrapper = wraps(original)(async_method if iscoroutinefunction(original) else method)
    setattr(wrapper, "replaced_in_checks", True)
    setattr(owner, name, kind(wrapper) if kind in (classmethod, staticmethod) else wrapper)


def outside_check(function: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
    """Calls a function, sync or async, as any other request would."""
    async def call_async() -> Any:
        with checking(None):
            return await function(*args, **kwargs)

    if iscoroutinefunction(function):
        return call_async()
    with checking(None):
        return function(*args, **kwargs)


def returning(value: Any) -> Callable[..., Any]:
    """A replacement that does nothing."""
    return lambda *args, **kwargs: value


def with_subclasses(parent: type) -> Iterator[type]:
    yield parent
    for subclass in parent.__subclasses__():
        yield from with_subclasses(subclass)

"""Knows whether this request is a check, and lets a method behave differently in one."""
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, Callable, Iterator, Optional


@dataclass
class Check:
    #: What the check has written, for each cache.
    cache_writes: dict[Any, dict[str, Any]] = field(default_factory=dict)
    compared_password: bool = False
    #: What every comparison of a password answers.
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
    """In a check, `replacement` is called in the method's place, with the check and the method before its arguments."""
    original: Any = getattr(owner, name, None)
    if original is None or getattr(original, "replaced_in_checks", False):
        return

    @wraps(original)
    def method(*args: Any, **kwargs: Any) -> Any:
        check = current_check()
        return replacement(check, original, *args, **kwargs) if check else original(*args, **kwargs)

    setattr(method, "replaced_in_checks", True)
    setattr(owner, name, method)

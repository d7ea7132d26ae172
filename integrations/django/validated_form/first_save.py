"""Stops a view that comes to a validated save without having answered the check."""
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Callable, Iterator, Optional

from django.db.models import Model
from django.forms import BaseModelForm

from .sandbox.state import Check, replace_in_checks

#: The model instances that have been validated, while a view is being watched.
_validated: ContextVar[Optional[list[Model]]] = ContextVar("validated_form_validated", default=None)


class ReachedSave(BaseException):
    """It is no Exception, so that the view's own `except` lets it by."""


@contextmanager
def stopping_at_save(stops: bool = True) -> Iterator[None]:
    replace_in_checks(Model, "full_clean", _note_validation)
    replace_in_checks(Model, "save_base", _save_instance)
    replace_in_checks(BaseModelForm, "save", _save_form)
    token = _validated.set([] if stops else None)
    try:
        yield
    finally:
        _validated.reset(token)


def _note_validation(check: Check, original: Callable[..., Any], instance: Model, *args: Any, **kwargs: Any) -> Any:
    validated = _validated.get()
    if validated is not None:
        validated.append(instance)
    return original(instance, *args, **kwargs)


def _save_instance(check: Check, original: Callable[..., Any], instance: Model, *args: Any, **kwargs: Any) -> Any:
    if any(each is instance for each in _validated.get() or ()):
        raise ReachedSave
    return original(instance, *args, **kwargs)


def _save_form(check: Check, original: Callable[..., Any], form: BaseModelForm, commit: bool = True) -> Any:
    """This comes before the model's own save(), which may do more than write."""
    if commit and _validated.get() is not None:
        raise ReachedSave
    return original(form, commit)

"""Tells whether a view's own post() has another use for a request than validating its form."""
import re
from types import CodeType
from typing import Any, Iterator

from django.contrib.auth import REDIRECT_FIELD_NAME
from django.forms import BaseForm
from django.http import QueryDict


def is_for_something_else(view: type, forms: Any, data: QueryDict) -> bool:
    """
    post() can't be run to find out. A name that the view's code mentions, and that is no field of its forms, is taken
    for a button that it handles. So is any stray name in a request that has none of those fields.
    """
    fields = re.compile("|".join(_field_patterns(forms)))
    sent = set(data) - {"csrfmiddlewaretoken", REDIRECT_FIELD_NAME}
    stray = {name for name in sent if not fields.fullmatch(name)}
    return bool(stray) and (stray == sent or not stray.isdisjoint(_texts_of_class(view)))


def _field_patterns(given: Any) -> Iterator[str]:
    if isinstance(given, (list, tuple)):
        for each in given:
            yield from _field_patterns(each)
    elif isinstance(given, BaseForm):
        for name in map(given.add_prefix, given.fields):
            yield rf"{re.escape(name)}(_\d+|_day|_month|_year|-clear)?"
    else:
        yield f"{re.escape(given.prefix)}-.*"


def _texts_of_class(view: type) -> Iterator[str]:
    for base in view.__mro__:
        if base.__module__.partition(".")[0] not in ("django", "validated_form", "builtins"):
            for member in vars(base).values():
                yield from _texts(getattr(member, "__code__", member))


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, CodeType):
        yield from _texts(value.co_consts)
    elif isinstance(value, (tuple, list, set, frozenset, dict)):
        for each in value:
            yield from _texts(each)

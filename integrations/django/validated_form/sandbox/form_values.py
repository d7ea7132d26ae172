"""Begins undoing when a view first reads one of the form's values. What middleware reads doesn't count."""
from functools import lru_cache, wraps
from typing import Any, Callable, Iterator

from asgiref.sync import iscoroutinefunction
from django.core.handlers.base import BaseHandler
from django.http import QueryDict

from . import undo
from .state import Check, checking, current_check, replace_in_checks

_NO_VALUES = ("csrfmiddlewaretoken", "_method")
#: The request's attributes that lead to all the values.
_WHOLE_BODY = frozenset({"FILES", "body", "read", "readline", "readlines"})


def install() -> None:
    # Django calls this when the last middleware has had its say, to get the view that it will run.
    replace_in_checks(BaseHandler, "make_view_atomic", _watch_view)


def _watch_view(check: Check, original: Callable[..., Any], handler: BaseHandler, view: Callable[..., Any]) -> Any:
    def end(response: Any) -> None:
        if check.is_undoing and hasattr(response, "cookies"):
            response.cookies.clear()
        undo.end_view(check)

    def sync_view(*args: Any, **kwargs: Any) -> Any:
        response = None
        try:
            return (response := view(*args, **kwargs))
        finally:
            end(response)

    async def async_view(*args: Any, **kwargs: Any) -> Any:
        response = None
        try:
            return (response := await view(*args, **kwargs))
        finally:
            end(response)

    check.request.__class__ = _watched(check.request.__class__)
    return original(handler, wraps(view)(async_view if iscoroutinefunction(view) else sync_view))


def _note_read() -> None:
    if check := current_check():
        undo.begin(check)


@lru_cache(maxsize=None)
def _watched(request_class: Any) -> type:
    def __getattribute__(request: Any, name: str) -> Any:
        if name in _WHOLE_BODY:
            _note_read()
        if name != "POST":
            return request_class.__getattribute__(request, name)
        # Parsing the body is no reading of it.
        with checking(None):
            data = request_class.__getattribute__(request, name)
        check = current_check()
        if check and type(data) is QueryDict and check.withheld is None:
            data.__class__ = _WatchedData
        return data

    return type(request_class.__name__, (request_class,), {"__getattribute__": __getattribute__})


class _WatchedData(QueryDict):
    """QueryDict builds its other readers on these. At the first read it becomes a plain one again."""

    def _note(self, key: Any = None) -> None:
        if key is None or (key in self and key not in _NO_VALUES):
            self.__class__ = QueryDict
            _note_read()

    def __getitem__(self, key: str) -> Any:
        self._note(key)
        return QueryDict.__getitem__(self, key)

    def _getlist(self, key: str, *args: Any, **kwargs: Any) -> Any:
        self._note(key)
        return QueryDict._getlist(self, key, *args, **kwargs)

    def lists(self) -> Any:
        self._note()
        return QueryDict.lists(self)

    def __repr__(self) -> str:
        self._note()
        return QueryDict.__repr__(self)

    def __iter__(self) -> Iterator[str]:
        """Without this, dict() would copy the values unseen."""
        return iter(self.keys())

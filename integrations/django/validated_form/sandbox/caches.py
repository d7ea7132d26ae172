"""Keeps what a check writes to a cache for that check alone, so that it spends nothing of the submit's rate limit."""
from typing import Any, Callable, Optional

from django.conf import settings
from django.core.cache.backends.base import BaseCache
from django.utils.module_loading import import_string

from .state import Check, checking, replace_in_checks

_ABSENT = object()
_METHODS = ("get", "get_many", "has_key", "set", "set_many", "add", "touch", "incr", "decr", "delete", "delete_many",
            "clear")


class Overlay(BaseCache):
    """Reads through to a cache, and writes beside it. BaseCache builds the other methods on these."""

    def __init__(self, cache: BaseCache, written: dict[str, Any]) -> None:
        super().__init__({})
        self._cache = cache
        self._written = written

    def get(self, key: str, default: Any = None, version: Optional[int] = None, **options: Any) -> Any:
        own_key = str(self._cache.make_key(key, version))
        if own_key in self._written:
            return default if self._written[own_key] is _ABSENT else self._written[own_key]
        with checking(None):
            return self._cache.get(key, default, version)

    def set(self, key: str, value: Any, timeout: Any = None, version: Optional[int] = None, **options: Any) -> bool:
        self._written[str(self._cache.make_key(key, version))] = value
        return True

    def add(self, key: str, value: Any, timeout: Any = None, version: Optional[int] = None, **options: Any) -> bool:
        return self.get(key, _ABSENT, version) is _ABSENT and self.set(key, value, version=version)

    def touch(self, key: str, timeout: Any = None, version: Optional[int] = None, **options: Any) -> bool:
        return self.get(key, _ABSENT, version) is not _ABSENT

    def delete(self, key: str, version: Optional[int] = None, **options: Any) -> bool:
        return self.touch(key, version=version) and self.set(key, _ABSENT, version=version)

    def clear(self) -> None:
        self._written.clear()


def _on_overlay(name: str) -> Callable[..., Any]:
    def call(check: Check, original: Any, cache: BaseCache, *args: Any, **kwargs: Any) -> Any:
        overlay = Overlay(cache, check.cache_writes.setdefault(cache, {}))
        return getattr(overlay, name)(*args, **kwargs)

    return call


def install() -> None:
    # The classes, since a package may have kept an instance.
    for options in settings.CACHES.values():
        backend = import_string(options["BACKEND"])
        for name in _METHODS:
            for variant in (name, f"a{name}"):
                replace_in_checks(backend, variant, _on_overlay(variant))

"""Keeps what a check saves to a storage in memory, for that check alone, and lets it delete nothing."""
from contextlib import suppress
from typing import Any, Optional

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.files.base import ContentFile
from django.core.files.storage import Storage
from django.utils.module_loading import import_string

from .state import Check, replace_in_checks, returning, with_subclasses


def install() -> None:
    for path in _configured_storages():
        # One that can't be imported can't be written to either.
        with suppress(ImportError, ImproperlyConfigured):
            import_string(path)
    for storage in with_subclasses(Storage):
        replace_in_checks(storage, "save", _save)
        replace_in_checks(storage, "open", _open)
        replace_in_checks(storage, "delete", returning(None))
        replace_in_checks(storage, "exists", _exists)
        replace_in_checks(storage, "size", _size)


def _configured_storages() -> list[str]:
    if hasattr(settings, "STORAGES"):
        return [options["BACKEND"] for options in settings.STORAGES.values()]
    return [settings.DEFAULT_FILE_STORAGE]


def _save(check: Check, original: Any, storage: Storage, name: Optional[str], content: Any, *args: Any,
          **kwargs: Any) -> str:
    name = name or content.name
    content.seek(0)
    data = content.read()
    content.seek(0)
    check.saved_files[id(storage), name] = data.encode() if isinstance(data, str) else data
    return name


def _open(check: Check, original: Any, storage: Storage, name: str, mode: str = "rb", **kwargs: Any) -> Any:
    data = check.saved_files.get((id(storage), name))
    if data is None and set(mode).isdisjoint("wax+"):
        return original(storage, name, mode, **kwargs)
    data = data or b""
    return ContentFile(data if "b" in mode else data.decode(), name)


def _exists(check: Check, original: Any, storage: Storage, name: str) -> bool:
    return (id(storage), name) in check.saved_files or original(storage, name)


def _size(check: Check, original: Any, storage: Storage, name: str) -> int:
    data = check.saved_files.get((id(storage), name))
    return original(storage, name) if data is None else len(data)

"""Keeps a check from queueing jobs, which no rollback could call back."""
import inspect
import sys
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from types import SimpleNamespace
from typing import Any
from uuid import uuid4

from django.apps import apps
from django.conf import settings
from django.utils.module_loading import import_string

from .state import Check, replace_in_checks, returning


def install() -> None:
    if "celery" in sys.modules:
        replace_in_checks(import_string("celery.app.task.Task"), "apply_async", _as_if_sent_to_celery)
        replace_in_checks(import_string("celery.app.base.Celery"), "send_task", _as_if_sent_to_celery)
    if find_spec("django.tasks"):
        _install_for_tasks("django.tasks")
    # The same API for earlier versions of Django. Wagtail uses it.
    if "django_tasks" in sys.modules or apps.is_installed("django_tasks"):
        _install_for_tasks("django_tasks")


def _as_if_sent_to_celery(*args: Any, **kwargs: Any) -> SimpleNamespace:
    return SimpleNamespace(id=str(uuid4()))


def _install_for_tasks(package: str) -> None:
    dummy = import_string(f"{package}.backends.dummy.DummyBackend")
    backends = [options["BACKEND"] for options in getattr(settings, "TASKS", {}).values()]
    for path in [f"{package}.backends.immediate.ImmediateBackend", *backends]:
        backend = import_string(path)
        if issubclass(backend, import_string(f"{package}.backends.base.BaseTaskBackend")):
            for name in ("enqueue", "aenqueue"):
                replace_in_checks(backend, name, partial(_as_if_enqueued, dummy))
    replace_in_checks(import_module(f"{package}.signals").task_enqueued, "send", returning([]))


def _as_if_enqueued(dummy: Any, check: Check, original: Any, backend: Any, /, *args: Any, **kwargs: Any) -> Any:
    """A dummy backend gives a real result, for a task that is ready and never runs."""
    return inspect.unwrap(dummy.enqueue)(dummy(backend.alias, {"QUEUES": []}), *args, **kwargs)

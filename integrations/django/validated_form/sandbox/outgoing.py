"""Keeps a check from queueing jobs and sending mail, which no rollback could call back."""
import sys
from types import SimpleNamespace
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.module_loading import import_string

from .state import replace_in_checks

#: For each library, the classes and methods that queue a job.
_QUEUES = {
    "celery": [("celery.app.task.Task", "apply_async"), ("celery.app.base.Celery", "send_task")],
    "django.tasks": [("django.tasks.base.Task", "enqueue")],
}


def _as_if_queued(*args: Any, **kwargs: Any) -> SimpleNamespace:
    return SimpleNamespace(id=str(uuid4()))


def _as_if_sent(*args: Any, **kwargs: Any) -> int:
    return 1


def install() -> None:
    replace_in_checks(EmailMessage, "send", _as_if_sent)
    replace_in_checks(import_string(settings.EMAIL_BACKEND), "send_messages", _as_if_sent)
    for library in _QUEUES.keys() & sys.modules.keys():
        for owner, method in _QUEUES[library]:
            replace_in_checks(import_string(owner), method, _as_if_queued)

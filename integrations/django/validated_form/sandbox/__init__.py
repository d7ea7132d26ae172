"""What keeps a check from leaving a trace. No method is wrapped until the first check comes."""
from contextlib import contextmanager
from typing import Iterator

from django.http import HttpRequest

from . import caches, database, files, form_values, jobs, mail, passwords, secrets, sessions, undo
from .state import Check, checking


@contextmanager
def sandbox(request: HttpRequest) -> Iterator[Check]:
    # Each time, because a project may import a backend late, or change its settings in a test.
    for part in (caches, database, files, form_values, jobs, mail, passwords, secrets, sessions):
        part.install()
    check = Check(request)
    with checking(check), database.rolled_back():
        try:
            yield check
        finally:
            undo.end_view(check)

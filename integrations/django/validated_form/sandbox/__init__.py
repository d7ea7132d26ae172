"""What keeps a check from leaving a trace. No method is wrapped until the first check comes."""
from contextlib import contextmanager
from typing import Iterator

from . import caches, database, files, jobs, mail, passwords, sessions
from .state import Check, checking, current_check


@contextmanager
def sandbox() -> Iterator[None]:
    if not current_check():
        # Each time, because a project may import a backend late, or change its settings in a test.
        for part in (caches, database, files, jobs, mail, passwords, sessions):
            part.install()
    with checking(current_check() or Check()), database.rolled_back():
        yield

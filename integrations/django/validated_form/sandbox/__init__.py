"""What keeps a check from leaving a trace: in the database, the cache, the job queue and the mail."""
from contextlib import contextmanager
from typing import Iterator

from . import caches, outgoing, passwords
from .database import rolled_back
from .state import Check, checking, current_check


@contextmanager
def sandbox() -> Iterator[None]:
    for part in (caches, outgoing, passwords):
        part.install()
    with checking(current_check() or Check()), rolled_back():
        yield

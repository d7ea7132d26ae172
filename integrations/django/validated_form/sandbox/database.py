"""Undoes what a check writes to the databases. Each joins at its first use, so an unused one isn't touched."""
from contextlib import ExitStack, contextmanager
from typing import Any, Iterator

from django.db import connections, transaction


@contextmanager
def rolled_back() -> Iterator[None]:
    with ExitStack() as stack:
        for connection in connections.all():
            if "on_commit" not in vars(connection):
                stack.enter_context(_joining_at_first_use(connection))
        yield


@contextmanager
def _joining_at_first_use(connection: Any) -> Iterator[None]:
    with ExitStack() as stack:
        def join() -> None:
            del connection.ensure_connection
            try:
                stack.enter_context(_transaction(connection))
            except BaseException:
                connection.ensure_connection = join
                raise

        # Every query, and every transaction of the app's, begins with this call.
        connection.ensure_connection = join
        connection.on_commit = lambda *args, **kwargs: None
        try:
            yield
        finally:
            vars(connection).pop("ensure_connection", None)
            del connection.on_commit


@contextmanager
def _transaction(connection: Any) -> Iterator[None]:
    connection.ensure_connection()
    with ExitStack() as stack:
        with _without_write_lock(connection):
            stack.enter_context(transaction.atomic(using=connection.alias))
        # The first use may be an atomic() of the app's, which then takes itself for the outermost. With this second
        # level it can't end ours, and only the flag that it overwrites has to be put back.
        stack.callback(setattr, connection, "commit_on_exit", connection.commit_on_exit)
        stack.enter_context(transaction.atomic(using=connection.alias, savepoint=False))
        stack.callback(transaction.set_rollback, True, using=connection.alias)
        yield


@contextmanager
def _without_write_lock(connection: Any) -> Iterator[None]:
    """SQLite may be set to take its write lock as a transaction begins, and most checks only read."""
    mode = getattr(connection, "transaction_mode", None)
    connection.transaction_mode = None
    try:
        yield
    finally:
        connection.transaction_mode = mode

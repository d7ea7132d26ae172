"""Undoes what a check writes to the databases. Each joins at its first use, so an unused one isn't touched."""
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, Iterator

from django.db import connections, transaction

from . import sql
from .sqlite_copy import writing_to_copy
from .state import Check, replace_in_checks, returning

#: The connection's attribute that holds its number of savepoints once the check's transaction has begun.
_DEPTH = "validated_form_depth"


def install() -> None:
    replace_in_checks(transaction.Atomic, "__enter__", _enter_atomic)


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
        connection.on_commit = returning(None)
        try:
            yield
        finally:
            vars(connection).pop("ensure_connection", None)
            del connection.on_commit


@contextmanager
def _transaction(connection: Any) -> Iterator[None]:
    connection.ensure_connection()
    with ExitStack() as stack:
        # A test's own transaction can't be copied, and has no real requests beside it.
        if connection.vendor == "sqlite" and not connection.in_atomic_block:
            stack.enter_context(writing_to_copy(connection))
        stack.enter_context(transaction.atomic(using=connection.alias))
        stack.callback(transaction.set_rollback, True, using=connection.alias)
        stack.enter_context(_as_if_autocommit(connection))
        yield


@contextmanager
def _as_if_autocommit(connection: Any) -> Iterator[None]:
    """Outside the app's own transactions, a statement that fails must leave the next one free to run."""
    def validate_no_broken_transaction() -> None:
        _forget_failure(connection)
        type(connection).validate_no_broken_transaction(connection)

    def isolate(execute: Callable[..., Any], statement: Any, *args: Any) -> Any:
        # Of Django's databases, only PostgreSQL gives up the whole transaction at an error.
        if connection.vendor == "postgresql" and _is_outside_app_transaction(connection) and sql.may_write(statement):
            with transaction.atomic(using=connection.alias):
                return execute(statement, *args)
        return execute(statement, *args)

    setattr(connection, _DEPTH, len(connection.savepoint_ids))
    connection.validate_no_broken_transaction = validate_no_broken_transaction
    try:
        with sql.intercepted(connection, isolate):
            yield
    finally:
        delattr(connection, _DEPTH)
        del connection.validate_no_broken_transaction


def _is_outside_app_transaction(connection: Any) -> bool:
    return getattr(connection, _DEPTH, None) == len(connection.savepoint_ids)


def _forget_failure(connection: Any) -> None:
    if _is_outside_app_transaction(connection):
        connection.needs_rollback = False


def _enter_atomic(check: Check, original: Callable[..., Any], atomic: Any) -> Any:
    """The app's outermost atomic block becomes a savepoint, even if it is durable."""
    connection = transaction.get_connection(atomic.using)
    connection.ensure_connection()
    if not _is_outside_app_transaction(connection):
        return original(atomic)
    _forget_failure(connection)
    # Not the same object, which as a decorator is shared with real requests.
    return original(transaction.Atomic(atomic.using, savepoint=True, durable=False))

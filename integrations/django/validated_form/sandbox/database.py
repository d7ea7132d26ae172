"""
Rolls back what a check writes once undoing has begun. A database joins at its first use, so an unused one isn't
touched. SQLite has one lock for the whole file, so it joins only at its first write.
"""
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, Iterator, Optional

from django.db import connections, transaction

from . import sql
from .state import Check, checking, current_check, replace_in_checks

#: The connection's attribute that holds its _Rollback.
_ROLLBACK = "validated_form_rollback"


def install() -> None:
    replace_in_checks(transaction.Atomic, "__enter__", _enter_atomic)
    replace_in_checks(transaction.Atomic, "__exit__", _exit_atomic)


@contextmanager
def rolled_back() -> Iterator[None]:
    with ExitStack() as stack:
        for connection in connections.all():
            stack.enter_context(_Rollback(connection).watching())
        yield


def roll_back() -> None:
    """Rolls back everything so far. A database joins again at its next use."""
    for connection in connections.all():
        if rollback := getattr(connection, _ROLLBACK, None):
            rollback.leave()


def _is_undoing() -> bool:
    check = current_check()
    return check is not None and check.is_undoing


class _Rollback:
    """The check's own transaction on one connection."""

    def __init__(self, connection: Any) -> None:
        self._connection = connection
        self._atomic = transaction.atomic(using=connection.alias)
        #: The connection's number of savepoints when it joined, while it has.
        self._depth: Optional[int] = None
        #: An atomic block from before undoing began is ending.
        self._stands_aside = False

    @contextmanager
    def watching(self) -> Iterator[None]:
        connection = self._connection
        own = {_ROLLBACK: self, "ensure_connection": self._ensure_connection, "on_commit": self._on_commit,
               "validate_no_broken_transaction": self._validate_no_broken_transaction}
        vars(connection).update(own)
        try:
            with sql.intercepted(connection, self._execute):
                yield
        finally:
            for name in own:
                delattr(connection, name)
            self.leave()

    @property
    def is_innermost(self) -> bool:
        """Whether no atomic block of the app's is open inside ours."""
        return self._depth == len(self._connection.savepoint_ids)

    def join(self) -> None:
        if self._depth is None and _is_undoing() and not self._stands_aside:
            with checking(None):
                self._atomic.__enter__()
            self._depth = len(self._connection.savepoint_ids)

    def leave(self) -> None:
        if self._depth is not None:
            self._depth = None
            self._connection.needs_rollback = True
            with checking(None):
                self._atomic.__exit__(None, None, None)

    def around_exit(self, exit_block: Callable[[], Any]) -> Any:
        if self._stands_aside or (self._depth is not None and not self.is_innermost):
            return exit_block()
        self.leave()
        self._stands_aside = True
        try:
            return exit_block()
        finally:
            self._stands_aside = False

    def forget_failure(self) -> None:
        """Outside the app's own atomic blocks, a statement that fails must leave the next one free to run."""
        if self.is_innermost:
            self._connection.needs_rollback = False

    def _ensure_connection(self) -> None:
        """Every cursor begins with this call."""
        if self._connection.vendor != "sqlite":
            self.join()
        type(self._connection).ensure_connection(self._connection)

    def _on_commit(self, *args: Any, **kwargs: Any) -> None:
        if not _is_undoing():
            type(self._connection).on_commit(self._connection, *args, **kwargs)

    def _validate_no_broken_transaction(self) -> None:
        self.forget_failure()
        type(self._connection).validate_no_broken_transaction(self._connection)

    def _execute(self, execute: Callable[..., Any], statement: Any, *args: Any) -> Any:
        if not _is_undoing() or not sql.may_write(statement):
            return execute(statement, *args)
        self.join()
        # Of Django's databases, only PostgreSQL gives up the whole transaction at an error.
        if self._connection.vendor == "postgresql" and self.is_innermost:
            with transaction.atomic(using=self._connection.alias):
                return execute(statement, *args)
        return execute(statement, *args)


def _rollback_of(atomic: Any) -> Optional[_Rollback]:
    return getattr(transaction.get_connection(atomic.using), _ROLLBACK, None)


def _enter_atomic(check: Check, original: Callable[..., Any], atomic: Any) -> Any:
    """The app's next atomic block becomes a savepoint, even if it is durable."""
    rollback = _rollback_of(atomic)
    if rollback:
        rollback.join()
    if not rollback or not rollback.is_innermost:
        return original(atomic)
    rollback.forget_failure()
    # Not the same object, which as a decorator is shared with real requests.
    return original(transaction.Atomic(atomic.using, savepoint=True, durable=False))


def _exit_atomic(check: Check, original: Callable[..., Any], atomic: Any, *error: Any) -> Any:
    """Undoing may have begun inside the block, as under ATOMIC_REQUESTS. It keeps what was written before that."""
    rollback = _rollback_of(atomic)
    if not rollback or not check.is_undoing:
        return original(atomic, *error)
    return rollback.around_exit(lambda: original(atomic, *error))

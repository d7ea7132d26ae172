"""
SQLite has one lock for the whole file, so a check's open transaction would make real requests fail. A check reads
the real file outside any transaction, and at its first write it moves to a private copy.
"""
import sqlite3
from contextlib import contextmanager
from typing import Any, Callable, Iterator

from . import sql

MAX_MEGABYTES = 100


@contextmanager
def writing_to_copy(connection: Any) -> Iterator[None]:
    real = connection.connection
    #: The transactions and savepoints so far. They are carried out once there is a copy.
    postponed: list[str] = []

    def route(execute: Callable[..., Any], statement: str, params: Any, many: bool, context: Any) -> Any:
        if connection.connection is real:
            if sql.controls_transaction(statement):
                return postponed.append(statement)
            if sql.may_write(statement):
                connection.connection = _copy_of(connection)
                for each in postponed:
                    connection.connection.execute(each)
        # The cursor may be older than the copy.
        if context["cursor"].cursor.connection is not connection.connection:
            context["cursor"].cursor = connection.create_cursor()
        return execute(statement, params, many, context)

    # A write that is taken for a read must fail, since nothing would roll it back.
    real.execute("PRAGMA query_only = ON")
    try:
        with sql.intercepted(connection, route):
            yield
    finally:
        if connection.connection not in (real, None):
            connection.connection.close()
        try:
            real.execute("PRAGMA query_only = OFF")
            connection.connection = real
        except sqlite3.ProgrammingError:
            # The app has closed it.
            connection.connection = None


def _copy_of(connection: Any) -> sqlite3.Connection:
    real = connection.connection
    [pages], [page_size] = (real.execute(f"PRAGMA {name}").fetchone() for name in ("page_count", "page_size"))
    if pages * page_size > MAX_MEGABYTES * 2**20:
        raise RuntimeError(f"This check writes to a SQLite database of over {MAX_MEGABYTES} MB, which is too large to "
                           "copy. Keep the write out of checks, with `if not is_check(request)`.")
    # With no name, it is a temporary file that goes when it is closed.
    copy = connection.get_new_connection({**connection.get_connection_params(), "database": ""})
    copy.isolation_level = None
    real.backup(copy, progress=_give_up_if_locked)
    return copy


def _give_up_if_locked(status: int, remaining: int, total: int) -> None:
    """The connection's own time-out has passed by now, and Python would try again without end."""
    if status in (5, 6):  # SQLITE_BUSY and SQLITE_LOCKED
        raise sqlite3.OperationalError("database is locked")

"""Looks at the statements that a check sends."""
import re
from contextlib import contextmanager
from typing import Any, Callable, Iterator

_START = r"(?:\s|\(|/\*.*?\*/)*"
_READ = re.compile(rf"{_START}(SELECT\b|PRAGMA [^=]*$|WITH\b(?!.*\b(INSERT|UPDATE|DELETE|REPLACE)\b))", re.I | re.S)
_TRANSACTION_CONTROL = re.compile(rf"{_START}(BEGIN|SAVEPOINT|RELEASE|ROLLBACK|COMMIT)\b", re.I | re.S)


def controls_transaction(statement: Any) -> bool:
    return bool(_TRANSACTION_CONTROL.match(str(statement)))


def may_write(statement: Any) -> bool:
    return not _READ.match(str(statement)) and not controls_transaction(statement)


@contextmanager
def intercepted(connection: Any, wrapper: Callable[..., Any]) -> Iterator[None]:
    """Not execute_wrapper(), which takes the last one off: the app may leave a block of its own in the meantime."""
    connection.execute_wrappers.insert(0, wrapper)
    try:
        yield
    finally:
        connection.execute_wrappers.remove(wrapper)

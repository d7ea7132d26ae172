"""A check's transactions belong to one thread. So a check runs there, and any async code is run from there."""
import asyncio
import inspect
from typing import Any, Awaitable, Callable

from asgiref.sync import async_to_sync, sync_to_async


def in_event_loop() -> bool:
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return False
    return True


def call_in_thread(function: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
    """Gives the result, or to async code an awaitable of it."""
    return sync_to_async(function)(*args, **kwargs) if in_event_loop() else function(*args, **kwargs)


def wait_for(result: Any) -> Any:
    """What a call has come to, whether it was sync or async."""
    # asgiref 3.6 gives it no types.
    make_sync: Any = async_to_sync
    return make_sync(_await)(result) if inspect.isawaitable(result) else result


async def _await(result: Awaitable[Any]) -> Any:
    return await result

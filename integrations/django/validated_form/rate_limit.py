"""Gives checks a limit of their own, since the app's own counters forget them."""
import logging
import time
from hashlib import sha256
from ipaddress import ip_address

from django.conf import settings
from django.core.cache import cache
from django.core.cache.backends.base import BaseCache
from django.core.cache.backends.locmem import LocMemCache
from django.http import HttpRequest
from django.utils.module_loading import import_string

WINDOW = 60
#: It counts too, in case the app's cache is down or keeps nothing.
_memory = LocMemCache("validated_form", {"OPTIONS": {"MAX_ENTRIES": 10_000}})


def seconds_to_wait(request: HttpRequest) -> int:
    """Counts a check, and gives 0 if it may go ahead."""
    limit = getattr(settings, "VALIDATED_FORM_CHECKS_PER_MINUTE", 300)
    if limit is None:
        return 0
    client = getattr(settings, "VALIDATED_FORM_CLIENT", client_address)
    identity = (import_string(client) if isinstance(client, str) else client)(request)
    window, elapsed = divmod(int(time.time()), WINDOW)
    key = f"validated_form:{window}:{sha256(str(identity).encode()).hexdigest()}"
    return WINDOW - elapsed if max(_count(store, key) for store in (_memory, cache)) > limit else 0


def client_address(request: HttpRequest) -> str:
    """The nearest address that isn't a private one, which would be a proxy of the site's own."""
    peer = request.META.get("REMOTE_ADDR", "")
    forwarded = [each.strip() for each in request.headers.get("X-Forwarded-For", "").split(",")]
    return next((each for each in [peer, *reversed(forwarded)] if _is_public(each)), peer)


def _is_public(address: str) -> bool:
    try:
        return ip_address(address).is_global
    except ValueError:
        return False


def _count(store: BaseCache, key: str) -> int:
    try:
        return 1 if store.add(key, 1, WINDOW) else store.incr(key)
    except Exception as error:
        logging.getLogger("validated_form").warning("Could not count a check in the cache: %s", error)
        return 0

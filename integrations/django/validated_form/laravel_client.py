"""Laravel's own client for Precognition sends JSON, and wants only some fields' errors."""
import json
from typing import Any, Callable

from django.conf import settings
from django.core.exceptions import TooManyFieldsSent
from django.http import HttpRequest, QueryDict


def read_json_as_form(request: HttpRequest) -> None:
    """Fills in request.POST, to which forms are bound. Raises ValueError unless a JSON body is an object."""
    # Asking for the files has Django parse the body, which it would otherwise do later, over our result.
    if request.content_type != "application/json" or request.FILES or request.POST or not request.body:
        return
    members = json.loads(request.body)
    if not isinstance(members, dict):
        raise ValueError("It is no object.")
    limit = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    if limit is not None and sum(len(each) or 1 if isinstance(each, list) else 1 for each in members.values()) > limit:
        raise TooManyFieldsSent("The body has more values than DATA_UPLOAD_MAX_NUMBER_FIELDS.")
    data = QueryDict(mutable=True)
    for name, value in members.items():
        is_plain_list = isinstance(value, list) and not any(isinstance(each, (dict, list)) for each in value)
        data.setlist(name, [_as_text(each) for each in (value if is_plain_list else [value])])
    request.POST = data


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else "" if value is None else json.dumps(value)


def wanted_names(request: HttpRequest) -> Callable[[str], bool]:
    only = request.headers.get("Precognition-Validate-Only")
    if only is None:
        return lambda name: True
    wanted = {name.strip() for name in only.split(",")}
    return lambda name: bool(name) and (name in wanted or "*" in wanted)

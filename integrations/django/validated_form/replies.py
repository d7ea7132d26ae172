"""The replies to a check."""
import logging
from typing import Any, Optional

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.cache import patch_vary_headers

from .error_names import Names
from .errors import find_errors
from .laravel_client import wanted_names

logger = logging.getLogger("validated_form")


def marked(response: HttpResponse) -> HttpResponse:
    """The browser stops checking at a reply with no mark, since the real view may have run."""
    response["Precognition"] = "true"
    patch_vary_headers(response, ["Precognition"])
    return response


def is_marked(response: Any) -> bool:
    return getattr(response, "headers", {}).get("Precognition") == "true"


def verdict(request: HttpRequest, forms: Any, names: Optional[Names] = None, **parts: Any) -> HttpResponse:
    """`parts` are the page's outputs and regions, or functions that give them once the forms are validated."""
    is_wanted = wanted_names(request)
    found = {key: {name: value for name, value in by_name.items() if is_wanted(name)}
             for key, by_name in vars(find_errors(forms, names or {})).items()}
    made = {key: part() if callable(part) else part for key, part in parts.items() if part is not None}
    if found["errors"]:
        return marked(JsonResponse({**{key: value for key, value in found.items() if value}, **made}, status=422))
    success = {"Precognition-Success": "true"}
    return marked(JsonResponse({"errors": {}, **made}, headers=success) if made
                  else HttpResponse(status=204, headers=success))


def refusal(detail: str, status: int, title: str) -> HttpResponse:
    problem = {"type": "urn:validated-form:refusal", "title": title, "status": status, "detail": detail}
    return marked(JsonResponse(problem, status=status, content_type="application/problem+json"))


def not_set_up(detail: str, allow: str = "POST") -> HttpResponse:
    logger.warning("Refused a check: %s", detail)
    response = refusal(detail, 405, "Not set up for checks")
    response["Allow"] = allow
    return response


def no_verdict(request: HttpRequest, cause: str, error: Optional[Exception] = None) -> HttpResponse:
    """The cause goes to the log alone. The reply is always the same, so that it tells nothing of what the view did."""
    logger.warning("A check of %r got no verdict. %s", request.path, cause, exc_info=error)
    return refusal("The app could not answer this check. The server's log says why.", 403, "No verdict")

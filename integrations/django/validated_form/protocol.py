"""What makes a request a check, and how it is answered without a trace."""
from typing import Callable

from django.core.exceptions import BadRequest, PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from django.http.multipartparser import MultiPartParserError

from .laravel_client import read_json_as_form
from .rate_limit import seconds_to_wait
from .replies import marked, no_verdict, not_set_up, refusal
from .sandbox import sandbox, sessions
from .sandbox.state import current_check

#: The attribute that tells the middleware that a view answers checks.
OPTED_IN = "answers_form_checks"

#: Django answers these with a 4xx of its own.
_CLIENT_ERRORS = (Http404, PermissionDenied, BadRequest, SuspiciousOperation, MultiPartParserError)
_FAILED = "It failed. Mend the cause, or skip that code with `if not is_check(request)`."


def is_check(request: HttpRequest) -> bool:
    return request.headers.get("Precognition", "").strip().lower() == "true"


def answer(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    if request.method != "POST":
        return not_set_up('A check must be a POST. Give the form method="post".')
    sessions.detach(request)
    return guarded(request, respond)


def guarded(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """Counts a check once, runs it in the sandbox and marks the reply."""
    try:
        wait = 0 if current_check() else seconds_to_wait(request)
        if wait:
            response = refusal("This client has sent too many checks.", 429, "Too many checks")
            response["Retry-After"] = str(wait)
            return response
        try:
            read_json_as_form(request)
        except (ValueError, RecursionError, SuspiciousOperation):
            return refusal("The body must be a JSON object, and within the app's limits.", 400, "Bad Request")
        with sandbox():
            response = respond()
    except _CLIENT_ERRORS:
        raise
    except Exception as error:
        return no_verdict(request, _FAILED, error)
    if response.status_code == 500:
        return no_verdict(request, _FAILED)
    # A script can't read a redirect's headers, so it would never see the mark.
    if 300 <= response.status_code < 400:
        return refusal("The app redirected this check, perhaps to its sign-in page.", 403, "Redirected")
    response.cookies.clear()
    return marked(response)

"""What makes a request a check, and how it is answered without a trace."""
from typing import Callable, Optional

from django.conf import settings
from django.core.exceptions import BadRequest, PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from django.http.multipartparser import MultiPartParserError

from .laravel_client import read_json_as_form
from .rate_limit import seconds_to_wait
from .replies import marked, no_verdict, not_set_up, refusal
from .sandbox import sandbox, sessions, undo
from .sandbox.state import current_check

#: The attribute that tells the middleware that a view answers checks.
OPTED_IN = "answers_form_checks"

#: Django answers these with a 4xx of its own.
_CLIENT_ERRORS = (Http404, PermissionDenied, BadRequest, SuspiciousOperation, MultiPartParserError)
_FAILED = "It failed. Mend the cause, or skip that code with `if not is_check(request)`."


def is_check(request: HttpRequest) -> bool:
    return request.headers.get("Precognition", "").strip().lower() == "true"


def answer(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """Runs what the view does for a check, all of which is undone."""
    check = current_check()
    if not check:
        return guarded(request, lambda: answer(request, respond))
    if request.method != "POST":
        return not_set_up('A check must be a POST. Give the form method="post".')
    sessions.keep_messages(request)
    try:
        undo.begin(check)
        response = respond()
    except Exception as error:
        if reply := reply_to_error(request, error):
            return reply
        raise
    response.cookies.clear()
    return _readable(request, response)


def reply_to_error(request: HttpRequest, error: Exception) -> Optional[HttpResponse]:
    return None if isinstance(error, _CLIENT_ERRORS) else no_verdict(request, _FAILED, error)


def guarded(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """Counts a check, runs it in the sandbox and marks the reply."""
    try:
        if refused := _refuse_early(request):
            return refused
        with sandbox(request) as check:
            response = respond()
    except Exception as error:
        if reply := reply_to_error(request, error):
            return reply
        raise
    # Under SESSION_SAVE_EVERY_REQUEST it would be sent all the same.
    if not check.restore_session():
        response.cookies.pop(settings.SESSION_COOKIE_NAME, None)
    return _readable(request, response)


def _refuse_early(request: HttpRequest) -> Optional[HttpResponse]:
    if wait := seconds_to_wait(request):
        response = refusal("This client has sent too many checks.", 429, "Too many checks")
        response["Retry-After"] = str(wait)
        return response
    try:
        read_json_as_form(request)
    except (ValueError, RecursionError, SuspiciousOperation):
        return refusal("The body must be a JSON object, and within the app's limits.", 400, "Bad Request")
    return None


def _readable(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """A reply that the browser can tell from that of the real view, with the same cookies."""
    if response.status_code == 500:
        reply = no_verdict(request, _FAILED)
    elif 300 <= response.status_code < 400:
        # A script can't read a redirect's headers, so it would never see the mark.
        reply = refusal("The app redirected this check, perhaps to its sign-in page.", 403, "Redirected")
    else:
        return marked(response)
    reply.cookies = response.cookies
    return reply

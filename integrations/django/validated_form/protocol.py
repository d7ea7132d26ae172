"""What makes a request a check, and how it is answered without a trace."""
from typing import Any, Callable

from django.http import HttpRequest, HttpResponse, JsonResponse

from .errors import errors_by_name
from .rate_limit import seconds_to_wait
from .sandbox import sandbox
from .sandbox.state import current_check

#: The attribute that tells the middleware that a view answers checks.
OPTED_IN = "answers_form_checks"


def is_check(request: HttpRequest) -> bool:
    return request.headers.get("Precognition", "").strip().lower() == "true"


def marked(response: HttpResponse) -> HttpResponse:
    """The browser stops checking at a reply with no mark, since the real view may have run."""
    response["Precognition"] = "true"
    return response


def refusal(detail: str, status: int = 405, title: str = "Not set up for checks") -> HttpResponse:
    problem = {"type": "urn:validated-form:refusal", "title": title, "status": status, "detail": detail}
    return marked(JsonResponse(problem, status=status, content_type="application/problem+json"))


def verdict(forms: Any) -> HttpResponse:
    errors = errors_by_name(forms)
    if errors:
        return marked(JsonResponse({"errors": errors}, status=422))
    return marked(HttpResponse(status=204, headers={"Precognition-Success": "true"}))


def answer(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    if request.method != "POST":
        return refusal('A check must be a POST. Give the form method="post".')
    detach_session(request)
    return guarded(request, respond)


def guarded(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """Counts a check once, runs it in the sandbox and marks the reply."""
    wait = 0 if current_check() else seconds_to_wait(request)
    if wait:
        response = refusal("This client has sent too many checks.", 429, "Too many checks")
        response["Retry-After"] = str(wait)
        return response
    with sandbox():
        response = respond()
    # A script can't read a redirect's headers, so it would never see the mark.
    if 300 <= response.status_code < 400:
        return refusal("The app redirected this check, perhaps to its sign-in page.", 403, "Redirected")
    return marked(response)


def detach_session(request: HttpRequest) -> None:
    """The session and its messages can be read, but nothing is stored and no message is used up."""
    for holder, storing in (("session", "save"), ("_messages", "update")):
        if hasattr(request, holder):
            setattr(getattr(request, holder), storing, lambda *args, **kwargs: None)

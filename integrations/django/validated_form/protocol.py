"""What makes a request a check, and how it is answered without a trace."""
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, Iterator

from django.db import connections, transaction
from django.http import HttpRequest, HttpResponse, JsonResponse

from .errors import errors_by_name

#: The attribute that tells the middleware that a view answers checks.
OPTED_IN = "answers_form_checks"


def is_check(request: HttpRequest) -> bool:
    return request.headers.get("Precognition", "").strip().lower() == "true"


def marked(response: HttpResponse) -> HttpResponse:
    """The browser stops checking at a reply with no mark, since the real view may have run."""
    response["Precognition"] = "true"
    return response


def refusal(detail: str) -> HttpResponse:
    problem = {"type": "urn:validated-form:refusal", "title": "Not set up for checks", "status": 405, "detail": detail}
    return marked(JsonResponse(problem, status=405, content_type="application/problem+json"))


def verdict(forms: Any) -> HttpResponse:
    errors = errors_by_name(forms)
    if errors:
        return marked(JsonResponse({"errors": errors}, status=422))
    return marked(HttpResponse(status=204, headers={"Precognition-Success": "true"}))


def answer(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    if request.method != "POST":
        return refusal('A check must be a POST. Give the form method="post".')
    detach_session(request)
    with rolled_back():
        return marked(respond())


@contextmanager
def rolled_back() -> Iterator[None]:
    aliases = [each.alias for each in connections.all() if not each.settings_dict["ENGINE"].endswith(".dummy")]
    with ExitStack() as stack:
        for alias in aliases:
            stack.enter_context(transaction.atomic(using=alias))
            stack.callback(transaction.set_rollback, True, using=alias)
        yield


def detach_session(request: HttpRequest) -> None:
    """The session and its messages can be read, but nothing is stored and no message is used up."""
    for holder, storing in (("session", "save"), ("_messages", "update")):
        if hasattr(request, holder):
            setattr(getattr(request, holder), storing, lambda *args, **kwargs: None)

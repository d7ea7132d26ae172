"""Lets function views answer checks."""
from contextlib import nullcontext
from functools import partial, wraps
from typing import Any, Callable, Optional

from asgiref.sync import iscoroutinefunction
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation

from .error_names import Names
from .first_save import ReachedSave, stopping_at_save
from .protocol import OPTED_IN, answer, guarded, is_check
from .replies import is_marked, no_verdict, verdict
from .sandbox.state import current_check
from .threads import call_in_thread, in_event_loop, wait_for

ViewFunction = Callable[..., Any]

#: The attribute of a request that holds what `answer_check` gave.
_ANSWER = "_form_check_answer"


def with_checks(view: ViewFunction, check: ViewFunction, run: Callable[..., Any] = answer) -> ViewFunction:
    """A view that hands each check to `check`, by way of `run`. It is async if `view` is."""
    def sync_view(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        if not is_check(request):
            return view(request, *args, **kwargs)
        return call_in_thread(run, request, lambda: wait_for(check(request, *args, **kwargs)))

    async def async_view(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return await sync_view(request, *args, **kwargs)

    wrapper = wraps(view)(async_view if iscoroutinefunction(view) else sync_view)
    setattr(wrapper, OPTED_IN, True)
    return wrapper


def opted_in(view: ViewFunction) -> ViewFunction:
    """Lets checks into a view that begins undoing by itself, once its own guards have run."""
    checked = with_checks(view, view, lambda request, run: run() if current_check() else guarded(request, run))
    # It would be taken for a decorator of the app's own.
    delattr(checked, "__wrapped__")
    return checked


def accepts_checks(view: ViewFunction) -> ViewFunction:
    """Lets checks run a view, which must return what `answer_check` gives before it saves."""
    def check(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            with stopping_at_save():
                reply = wait_for(view(request, *args, **kwargs))
        except ReachedSave:
            reply = None
        # A view's base class may have dressed the answer up, as allauth's do for a client that accepts JSON.
        reply = getattr(request, _ANSWER, reply)
        if isinstance(reply, _PostponedReply):
            return reply.make()
        if is_marked(reply):
            return reply
        return no_verdict(request, "The view saved or ended without answering. Once its forms are bound, add "
                                   "`if reply := answer_check(request, form): return reply`.")

    return with_checks(view, check)


def answer_check(request: HttpRequest, *forms: Any, names: Optional[Names] = None, outputs: Any = None,
                 html: Any = None) -> Optional[HttpResponse]:
    """
    Gives the reply to a check, or None for any other request. Async views call it in the same way, with no await.

    It takes bound forms and formsets. `names` gives the field at which to show an error, by the name of its
    constraint, by its code, or by its own field. `outputs` and `html` are for the page. A function is called only in
    a check, after the validation.
    """
    if not is_check(request):
        return None
    if not forms:
        raise TypeError("answer_check needs the request, and then the view's forms.")
    language, zone = translation.get_language(), timezone.get_current_timezone()

    def make() -> HttpResponse:
        with translation.override(language) if language else nullcontext(), timezone.override(zone):
            with stopping_at_save(False):
                return answer(request, partial(verdict, request, forms, names, outputs=outputs, html=html))

    reply = _PostponedReply(make) if in_event_loop() else make()
    setattr(request, _ANSWER, reply)
    return reply


class _PostponedReply(HttpResponse):
    """Validation uses the database, which async code mustn't. `accepts_checks` does it once the view has returned."""

    def __init__(self, make: Callable[[], HttpResponse]) -> None:
        super().__init__(status=500)
        self.make = make


def check_form(*builders: Any, names: Optional[Names] = None) -> Callable[[ViewFunction], ViewFunction]:
    """
    Answers checks for a function view, which then doesn't run.

    Each argument is a form or formset class, or a function that takes the view's arguments and returns bound forms
    and formsets. `names` is as for `answer_check`.
    """
    if not builders or not all(map(callable, builders)):
        raise TypeError("check_form needs form classes, or a function that returns bound forms.")

    def check(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        def build(builder: Any) -> Any:
            if isinstance(builder, type):
                return builder(data=request.POST, files=request.FILES)
            return wait_for(builder(request, *args, **kwargs))

        return verdict(request, [build(each) for each in builders], names)

    def decorate(view: ViewFunction) -> ViewFunction:
        if hasattr(view, "__wrapped__"):
            raise ImproperlyConfigured(
                f"Put @check_form directly above def {view.__name__}, or checks would skip the decorators below it."
            )
        return with_checks(view, check)

    return decorate

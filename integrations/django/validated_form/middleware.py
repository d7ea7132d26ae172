from typing import Any, Callable, Optional

from asgiref.sync import iscoroutinefunction, markcoroutinefunction, sync_to_async
from django.http import HttpRequest, HttpResponse

from .protocol import OPTED_IN, guarded, is_check, reply_to_error
from .replies import not_set_up
from .sandbox import sessions, undo
from .sandbox.state import current_check
from .threads import wait_for


class CheckMiddleware:
    """Refuses a check before it can run a view that hasn't opted in, and marks every reply to one."""

    sync_capable = True
    async_capable = True

    def __init__(self, get_response: Callable[[HttpRequest], Any]) -> None:
        self.get_response = get_response
        self.is_async = iscoroutinefunction(get_response)
        # Under ASGI, Django would take a thread to call a sync hook, for every request.
        self.process_view = _guard_view_async if self.is_async else _guard_view
        if self.is_async:
            markcoroutinefunction(self)

    def __call__(self, request: HttpRequest) -> Any:
        if not is_check(request):
            return self.get_response(request)
        # Other middleware, and the views' decorators, may write too.
        run: Any = sync_to_async(guarded) if self.is_async else guarded
        return run(request, lambda: wait_for(self.get_response(request)))

    def process_exception(self, request: HttpRequest, error: Exception) -> Optional[HttpResponse]:
        """After a 500, Django wouldn't store the session."""
        return reply_to_error(request, error) if is_check(request) else None


def _guard_view(request: HttpRequest, view: Any, args: Any, kwargs: Any) -> Optional[HttpResponse]:
    if not is_check(request):
        return None
    sessions.keep_messages(request)
    check = current_check()
    # Async code can't look the user up when undoing begins.
    if check and iscoroutinefunction(view):
        undo.resolve_user(check)
    handler = getattr(getattr(view, "view_class", None), request.method.lower(), None)
    if getattr(view, OPTED_IN, False) or getattr(handler, OPTED_IN, False):
        return None
    return not_set_up(f"{request.path} takes no checks. {_remedy(view)}", allow=request.method)


async def _guard_view_async(request: HttpRequest, view: Any, args: Any, kwargs: Any) -> Optional[HttpResponse]:
    return await sync_to_async(_guard_view)(request, view, args, kwargs) if is_check(request) else None


def _remedy(view: Any) -> str:
    if hasattr(view, "view_class"):
        return (f"Add validated_form.views.CheckFormMixin to the bases of {view.view_class.__name__}. "
                "If it has a post() of its own, use accepts_checks and answer_check.")
    if hasattr(view, "model_admin"):
        return "Only the add and change pages of a ModelAdmin with validated_form.admin.CheckAdminMixin do."
    return ("Add @validated_form.views.accepts_checks to its view, and return answer_check(request, form) there. "
            "Or add @validated_form.views.check_form(YourForm). A decorator around either must use functools.wraps.")

from typing import Any, Callable, Optional

from django.http import HttpRequest, HttpResponse

from .protocol import OPTED_IN, detach_session, guarded, is_check, refusal


class CheckMiddleware:
    """Refuses a check before it can run a view that hasn't opted in, and marks every reply to one."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not is_check(request):
            return self.get_response(request)
        # Other middleware, and the views' decorators, may write too.
        return guarded(request, lambda: self.get_response(request))

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> Optional[HttpResponse]:
        if not is_check(request):
            return None
        detach_session(request)
        if getattr(view, OPTED_IN, False):
            return None
        return refusal(f"{request.path} takes no checks. {_remedy(view)}")


def _remedy(view: Any) -> str:
    if hasattr(view, "view_class"):
        return f"Add validated_form.views.CheckFormMixin to the bases of {view.view_class.__name__}."
    if hasattr(view, "model_admin"):
        return "Only the add and change pages of a ModelAdmin with validated_form.admin.CheckAdminMixin do."
    return "Add @validated_form.views.check_form(YourForm) to its view."

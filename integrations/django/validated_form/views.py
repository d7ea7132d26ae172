"""Lets views answer checks: a mixin for classes, and a decorator for functions."""
import inspect
from functools import wraps
from typing import Any, Callable

from asgiref.sync import sync_to_async
from django.core.exceptions import ImproperlyConfigured
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.views.generic import View
from django.views.generic.edit import BaseCreateView, BaseUpdateView, ProcessFormView

from .buttons import is_for_something_else
from .protocol import OPTED_IN, answer, is_check, refusal, verdict

ViewFunction = Callable[..., Any]

#: These only load the object, validate the form, and call form_valid or form_invalid.
DJANGO_POSTS = (ProcessFormView.post, BaseCreateView.post, BaseUpdateView.post)


class CheckFormMixin(View):
    """Answers checks for a FormView, CreateView, UpdateView or wizard. List it before that class."""

    @classmethod
    def as_view(cls, *args: Any, **initkwargs: Any) -> ViewFunction:
        view = super().as_view(*args, **initkwargs)
        setattr(view, OPTED_IN, True)
        return view

    def get_check_forms(self, form: BaseForm) -> Any:
        """What a check validates. Override it to add the view's formsets."""
        return form

    def is_form_submitted(self, form: BaseForm) -> bool:
        """Whether the view's own post() would validate the form for this request. If not, the check passes."""
        return not is_for_something_else(type(self), self.get_check_forms(form), self.request.POST)

    def setup(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().setup(request, *args, **kwargs)
        if not is_check(request):
            return
        # Set on the instance, these outrank a subclass's methods. dispatch() stays, so access mixins still guard.
        for method in self.http_method_names:
            setattr(self, method, self._answer_check)
        for hook in ("form_valid", "form_invalid"):
            setattr(self, hook, self._verdict)

    def _verdict(self, form: BaseForm) -> HttpResponse:
        return verdict(self.get_check_forms(form))

    def _answer_check(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return answer(request, lambda: self._validate(request, *args, **kwargs))

    def _validate(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        view = type(self)
        posts = [vars(base)["post"] for base in view.__mro__ if "post" in vars(base)]
        if all(inspect.unwrap(post) in DJANGO_POSTS for post in posts):
            return view.post(self, request, *args, **kwargs)
        # A post() of the app's own is the real action, and its decorators can't run without it.
        if any(hasattr(post, "__wrapped__") for post in posts):
            return refusal(f"A check would skip the decorators of {view.__name__}.post. Move them to dispatch.")
        if hasattr(self, "render_goto_step"):
            return self._validate_step(request)
        self.object = self.get_object() if isinstance(self, BaseUpdateView) else None
        form = self.get_form()
        return self._verdict(form) if self.is_form_submitted(form) else verdict([])

    def _validate_step(self, request: HttpRequest) -> HttpResponse:
        """For a wizard of django-formtools."""
        # That would store the step in a cookie, and delete files.
        self.storage.update_response = lambda response: None
        steps = self.get_form_list()
        if request.POST.get("wizard_goto_step") in steps:
            return verdict([])
        step = request.POST.get(f"{self.prefix}-current_step")
        if step not in steps:
            return refusal("The form names no step of the wizard. Render {{ wizard.management_form }} in it.")
        self.storage.current_step = step
        return self._verdict(self.get_form(data=request.POST, files=request.FILES))


def check_form(*builders: Any) -> Callable[[ViewFunction], ViewFunction]:
    """
    Answers checks for a function view, which then doesn't run.

    Each argument is a form or formset class, or a function that takes the view's arguments and returns bound forms
    and formsets.
    """
    if not builders or not all(map(callable, builders)):
        raise TypeError("check_form needs form classes, or a function that returns bound forms.")

    def check(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        def build(builder: Any) -> Any:
            if isinstance(builder, type):
                return builder(data=request.POST, files=request.FILES)
            return builder(request, *args, **kwargs)

        return answer(request, lambda: verdict([build(each) for each in builders]))

    def decorate(view: ViewFunction) -> ViewFunction:
        if hasattr(view, "__wrapped__"):
            raise ImproperlyConfigured(
                f"Put @check_form directly above def {view.__name__}, or checks would skip the decorators below it."
            )

        def sync_view(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            if is_check(request):
                return check(request, *args, **kwargs)
            return view(request, *args, **kwargs)

        async def async_view(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            if is_check(request):
                return await sync_to_async(check)(request, *args, **kwargs)
            return await view(request, *args, **kwargs)

        wrapper = wraps(view)(async_view if inspect.iscoroutinefunction(view) else sync_view)
        setattr(wrapper, OPTED_IN, True)
        return wrapper

    return decorate

"""Lets Django's generic form views, and the wizards of django-formtools, answer checks."""
import inspect
from functools import partial
from typing import Any, Optional

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.views.generic import View

from .decorators import ViewFunction, opted_in
from .error_names import Names
from .protocol import OPTED_IN, answer, is_check
from .replies import not_set_up, verdict
from .threads import call_in_thread, wait_for

#: Each of these validates the form, and then calls one of the hooks that a check replaces.
_VALIDATING = {"django.views.generic.edit.ProcessFormView", "django.views.generic.edit.BaseDeleteView",
               "formtools.wizard.views.WizardView"}
#: These only prepare for the next post() in line.
_PREPARING = {"django.views.generic.edit.BaseCreateView", "django.views.generic.edit.BaseUpdateView",
              "formtools.wizard.views.NamedUrlWizardView"}


class _Answered(BaseException):
    """Ends a wizard's post(), which would go on to store the step."""


class CheckFormMixin(View):
    """Answers checks for a FormView, CreateView, UpdateView or wizard. List it before that class."""

    #: The field at which to show an error, as for `answer_check`.
    check_names: Names = {}

    @classmethod
    def as_view(cls, *args: Any, **initkwargs: Any) -> ViewFunction:
        return opted_in(super().as_view(*args, **initkwargs))

    def get_check_forms(self, form: BaseForm) -> Any:
        """What a check validates. Override it to add the view's formsets."""
        return form

    def setup(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().setup(request, *args, **kwargs)
        if not is_check(request) or getattr(getattr(self, "post", None), OPTED_IN, False):
            return
        # Set on the instance, these outrank a subclass's methods. dispatch() stays, so access mixins still guard.
        for method in self.http_method_names:
            setattr(self, method, self._answer_check)
        for hook in ("form_valid", "form_invalid"):
            setattr(self, hook, self._verdict)

    def _verdict(self, form: BaseForm) -> HttpResponse:
        return verdict(self.request, self.get_check_forms(form), self.check_names)

    def _answer_check(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return call_in_thread(answer, request, partial(self._run_post, request, *args, **kwargs))

    def _run_post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        view = type(self)
        if owner := _owner_of_unknown_post(view):
            return not_set_up(f"{owner} has a post() of its own, which a check may neither run nor skip. "
                              "Decorate that with accepts_checks, and return answer_check(request, form) in it.")
        if hasattr(self, "render_goto_step"):
            if f"{self.prefix}-current_step" not in request.POST:
                return not_set_up("The form names no step of the wizard. Render {{ wizard.management_form }} in it.")
            self._stop_wizard()
        try:
            return wait_for(view.post(self, request, *args, **kwargs))
        except _Answered as answered:
            return answered.args[0]

    def _stop_wizard(self) -> None:
        def stop(form: BaseForm) -> None:
            raise _Answered(self._verdict(form))

        # That would store the step in a cookie, and delete files.
        self.storage.update_response = lambda response: None
        self.render_goto_step = lambda *args, **kwargs: verdict(self.request, [])
        self.process_step = self.render = stop


def _owner_of_unknown_post(view: type) -> Optional[str]:
    """The class with a post() that would run, and that may guard the view or save. Decorators do run."""
    for base in view.__mro__:
        if "post" in vars(base):
            post = inspect.unwrap(vars(base)["post"])
            origin = f"{post.__module__}.{getattr(post, '__qualname__', '')}".removesuffix(".post")
            if origin in _VALIDATING:
                return None
            if origin not in _PREPARING:
                return base.__name__
    return view.__name__

"""Lets Django's generic form views answer checks."""
import inspect
from typing import Any

from django.forms import BaseForm, BaseModelForm
from django.http import HttpRequest, HttpResponse
from django.views.generic import View
from django.views.generic.detail import SingleObjectMixin
from django.views.generic.edit import BaseCreateView, BaseUpdateView, ProcessFormView

from .decorators import ViewFunction, with_checks
from .error_names import Names
from .protocol import is_check
from .replies import no_verdict, not_set_up, verdict
from .threads import call_in_thread

#: These only load the object, validate the form, and call form_valid or form_invalid.
DJANGO_POSTS = (ProcessFormView.post, BaseCreateView.post, BaseUpdateView.post)

_ADVICE = "Use accepts_checks and answer_check in place of CheckFormMixin."


class CheckFormMixin(View):
    """Answers checks for a FormView, CreateView, UpdateView or wizard. List it before that class."""

    #: The field at which to show an error, as for `answer_check`.
    check_names: Names = {}

    @classmethod
    def as_view(cls, *args: Any, **initkwargs: Any) -> ViewFunction:
        view = super().as_view(*args, **initkwargs)
        checked = with_checks(view, view)
        # It would be taken for a decorator of the app's own.
        delattr(checked, "__wrapped__")
        return checked

    def get_check_forms(self, form: BaseForm) -> Any:
        """What a check validates. Override it to add the view's formsets."""
        return form

    def is_form_submitted(self, form: BaseForm) -> bool:
        """
        Whether the view's own post() would validate the form for this request. If not, the check passes.
        Unless a view overrides this, its checks can't be sure, and so refuse no submit.
        """
        return True

    def setup(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().setup(request, *args, **kwargs)
        if not is_check(request):
            return
        # Set on the instance, these outrank a subclass's methods. dispatch() stays, so access mixins still guard.
        for method in self.http_method_names:
            setattr(self, method, self._answer_check)
        for hook in ("form_valid", "form_invalid"):
            setattr(self, hook, self._verdict)

    def _verdict(self, form: BaseForm, advisory: bool = False) -> HttpResponse:
        return verdict(self.request, self.get_check_forms(form), self.check_names, advisory)

    def _answer_check(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        return call_in_thread(self._validate, request, *args, **kwargs)

    def _validate(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        view = type(self)
        if not hasattr(self, "get_form"):
            return not_set_up(f"{view.__name__} has no get_form(). {_ADVICE}")
        posts = [vars(base)["post"] for base in view.__mro__ if "post" in vars(base)]
        if posts and all(inspect.unwrap(post) in DJANGO_POSTS for post in posts):
            return view.post(self, request, *args, **kwargs)
        # A post() of the app's own is the real action, and its decorators can't run without it.
        if any(hasattr(post, "__wrapped__") for post in posts):
            return not_set_up(f"A check would skip the decorators of {view.__name__}.post. Move them to dispatch.")
        if hasattr(self, "render_goto_step"):
            return self._validate_step(request)
        return self._validate_without_post(request)

    def _validate_without_post(self, request: HttpRequest) -> HttpResponse:
        if getattr(self, "object", None) is None and isinstance(self, BaseUpdateView):
            self.object = self.get_object()
        elif not hasattr(self, "object") and isinstance(self, BaseCreateView):
            self.object = None
        try:
            form = self.get_form()
        except AttributeError as error:
            return no_verdict(request, f"The form needs something that post() may set. {_ADVICE}", error)
        if isinstance(form, BaseModelForm) and form.instance._state.adding and self._post_may_load_object():
            return no_verdict(request, f"Only post() knows which object the form is for. {_ADVICE}")
        if not self.is_form_submitted(form):
            return verdict(request, [])
        return self._verdict(form, advisory=type(self).is_form_submitted is CheckFormMixin.is_form_submitted)

    def _post_may_load_object(self) -> bool:
        """A form for a new object would then be told that its own name is taken."""
        if isinstance(self, SingleObjectMixin) and not isinstance(self, BaseCreateView):
            return not hasattr(self, "object")
        return any(getattr(self, f"{key}_url_kwarg", key) in self.kwargs for key in ("pk", "slug"))

    def _validate_step(self, request: HttpRequest) -> HttpResponse:
        """For a wizard of django-formtools."""
        # That would store the step in a cookie, and delete files.
        self.storage.update_response = lambda response: None
        steps = self.get_form_list()
        if request.POST.get("wizard_goto_step") in steps:
            return verdict(request, [])
        step = request.POST.get(f"{self.prefix}-current_step")
        if step not in steps:
            return not_set_up("The form names no step of the wizard. Render {{ wizard.management_form }} in it.")
        self.storage.current_step = step
        return self._verdict(self.get_form(data=request.POST, files=request.FILES))

"""Live validation for the admin's add and change pages."""
import inspect
from typing import Any, Optional

from django.contrib.admin import ModelAdmin
from django.contrib.admin.options import TO_FIELD_VAR
from django.contrib.admin.utils import flatten_fieldsets, unquote
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse

from .decorators import ViewFunction, opted_in, with_checks
from .error_names import Names
from .protocol import OPTED_IN, answer, is_check
from .replies import not_set_up, verdict

#: By page, the methods that a request goes through.
_METHODS = {
    "add": ("add_view", "_add_view", "changeform_view", "_changeform_view"),
    "change": ("change_view", "changeform_view", "_changeform_view"),
}


def _may_run(method: Any) -> bool:
    """One of the app's own may guard the page, or save."""
    module = inspect.unwrap(method).__module__
    return module.startswith("django.") or module == __name__ or getattr(method, OPTED_IN, False)


class CheckAdminMixin(ModelAdmin):
    """List it before ModelAdmin, or before a subclass such as UserAdmin."""

    #: The field at which to show an error, as for `answer_check`.
    check_names: Names = {}

    def get_urls(self) -> list[Any]:
        urls = super().get_urls()
        for page, methods in _METHODS.items():
            for url in urls:
                if getattr(url, "name", None) == f"{self.opts.app_label}_{self.opts.model_name}_{page}":
                    url.callback = self._with_checks(url.callback, methods)
        return urls

    def render_change_form(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().render_change_form(request, *args, **kwargs)
        # Ours extends whichever template the admin chose, the app's own included.
        response.context_data["validated_form_parent"] = response.resolve_template(response.template_name)
        response.template_name = "validated_form/change_form.html"
        return response

    def _with_checks(self, view: ViewFunction, methods: tuple[str, ...]) -> ViewFunction:
        own = [f"{base.__name__}.{name}" for base in type(self).__mro__ for name in methods
               if name in vars(base) and not _may_run(vars(base)[name])]
        if not own:
            return opted_in(view)
        advice = (f"A check may neither run nor skip {own[0]}(). Decorate it with accepts_checks, and have it return "
                  "what super() gives, or answer_check(request, form).")
        return with_checks(view, lambda *args, **kwargs: not_set_up(advice))

    def _changeform_view(self, request: HttpRequest, object_id: Optional[str], *args: Any, **kwargs: Any) -> Any:
        """Both pages come here after their guards, such as that of UserAdmin."""
        if not is_check(request):
            return super()._changeform_view(request, object_id, *args, **kwargs)
        return answer(request, lambda: verdict(request, self._bind_forms(request, object_id), self.check_names))

    def _bind_forms(self, request: HttpRequest, object_id: Optional[str]) -> list[Any]:
        obj = self._load(request, None if "_saveasnew" in request.POST else object_id)
        change = obj is not None
        fields = flatten_fieldsets(self.get_fieldsets(request, obj))
        form = self.get_form(request, obj, change=change, fields=fields)(request.POST, request.FILES, instance=obj)
        # The inlines may look at the instance, which validation fills in.
        form.is_valid()
        formsets, _ = self._create_formsets(request, form.instance, change=change)
        return [form, *formsets]

    def _load(self, request: HttpRequest, object_id: Optional[str]) -> Any:
        """The object to change, or None to add one, if the user may."""
        if object_id is None:
            if not self.has_add_permission(request):
                raise PermissionDenied
            return None
        to_field = request.POST.get(TO_FIELD_VAR, request.GET.get(TO_FIELD_VAR))
        if to_field and not self.to_field_allowed(request, to_field):
            raise PermissionDenied
        obj = self.get_object(request, unquote(object_id), to_field)
        if not self.has_change_permission(request, obj):
            raise PermissionDenied
        if obj is None:
            raise Http404
        return obj

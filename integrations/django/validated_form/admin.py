"""Live validation for the admin's add and change pages."""
from functools import wraps
from typing import Any, Optional

from django.contrib.admin import ModelAdmin
from django.contrib.admin.options import TO_FIELD_VAR
from django.contrib.admin.utils import flatten_fieldsets, unquote
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse

from .decorators import ViewFunction
from .error_names import Names
from .protocol import OPTED_IN, answer, is_check
from .replies import verdict


class CheckAdminMixin(ModelAdmin):
    """List it before ModelAdmin, or before a subclass such as UserAdmin."""

    #: The field at which to show an error, as for `answer_check`.
    check_names: Names = {}

    def get_urls(self) -> list[Any]:
        urls = super().get_urls()
        prefix = f"{self.opts.app_label}_{self.opts.model_name}"
        for url in urls:
            if getattr(url, "name", None) in (f"{prefix}_add", f"{prefix}_change"):
                url.callback = self._with_checks(url.callback)
        return urls

    def render_change_form(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().render_change_form(request, *args, **kwargs)
        # Ours extends whichever template the admin chose, the app's own included.
        response.context_data["validated_form_parent"] = response.resolve_template(response.template_name)
        response.template_name = "validated_form/change_form.html"
        return response

    def _with_checks(self, view: ViewFunction) -> ViewFunction:
        def check(request: HttpRequest, object_id: Optional[str] = None, **kwargs: Any) -> HttpResponse:
            return answer(request, lambda: verdict(request, self._bind_forms(request, object_id), self.check_names))

        guarded = self.admin_site.admin_view(check)

        @wraps(view)
        def wrapper(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            return (guarded if is_check(request) else view)(request, *args, **kwargs)

        setattr(wrapper, OPTED_IN, True)
        return wrapper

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

from django.urls import include, path
from django.utils.decorators import method_decorator
from validated_form.views import CheckFormMixin, accepts_checks, answer_check
from wagtail.admin.auth import require_admin_access
from wagtail.admin.views.pages.edit import EditView
from wagtail.utils.urlpatterns import decorate_urlpatterns


@method_decorator(accepts_checks, name="post")
class PageEditor(EditView):
    def form_valid(self, form):
        return answer_check(self.request, form) or super().form_valid(form)

    def form_invalid(self, form):
        return answer_check(self.request, form) or super().form_invalid(form)


class EditorWithMixin(CheckFormMixin, EditView):
    pass


urlpatterns = [
    *decorate_urlpatterns([
        path("admin/pages/<int:page_id>/edit/", PageEditor.as_view()),
        path("with_mixin/<int:page_id>", EditorWithMixin.as_view()),
    ], require_admin_access),
    path("admin/", include("wagtail.admin.urls")),
    path("", include("wagtail.urls")),
]

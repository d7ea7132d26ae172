from django.utils.decorators import method_decorator
from validated_form.views import accepts_checks, answer_check
from wagtail.snippets.models import register_snippet
from wagtail.snippets.views.snippets import EditView, SnippetViewSet

from .models import Notice


@method_decorator(accepts_checks, name="post")
class NoticeEditor(EditView):
    def form_valid(self, form):
        return answer_check(self.request, form) or super().form_valid(form)

    def form_invalid(self, form):
        return answer_check(self.request, form) or super().form_invalid(form)


@register_snippet
class Notices(SnippetViewSet):
    model = Notice
    edit_view_class = NoticeEditor
    panels = ["title", "text"]

from validated_form.views import CheckFormMixin
from wagtail.snippets.models import register_snippet
from wagtail.snippets.views.snippets import EditView, SnippetViewSet

from .models import Notice


class NoticeEditor(CheckFormMixin, EditView):
    pass


@register_snippet
class Notices(SnippetViewSet):
    model = Notice
    edit_view_class = NoticeEditor
    panels = ["title", "text"]

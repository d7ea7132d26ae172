"""One form, as each of Django's renderers and crispy-forms writes it."""
import secrets
from pathlib import Path

from django import forms
from django.conf import settings
from django.core.management import execute_from_command_line
from django.http import HttpResponse, JsonResponse
from django.template import engines
from django.urls import path
from django.views.static import serve

ROOT = Path(__file__).resolve().parents[3]
settings.configure(
    SECRET_KEY=secrets.token_hex(),
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["crispy_forms"],
    CRISPY_TEMPLATE_PACK="bootstrap4",
    MIDDLEWARE=["django.middleware.csrf.CsrfViewMiddleware"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
)
CHOICES = [("a", "First"), ("b", "Second")]


class BookForm(forms.Form):
    title = forms.CharField(help_text="As on the cover")

    def clean_title(self):
        if self.cleaned_data["title"] == "Emma":
            raise forms.ValidationError("Already exists.")
        return self.cleaned_data["title"]


class EventForm(BookForm):
    error_css_class = "error"
    size = forms.ChoiceField(choices=CHOICES, widget=forms.RadioSelect)
    tags = forms.MultipleChoiceField(choices=CHOICES, widget=forms.CheckboxSelectMultiple)
    starts = forms.SplitDateTimeField()
    born = forms.DateField(widget=forms.SelectDateWidget(years=[2000]), required=False)
    terms = forms.BooleanField()

    def clean_born(self):
        if not self.cleaned_data["born"]:
            raise forms.ValidationError("A date is required.")
        return self.cleaned_data["born"]


BookFormSet = forms.formset_factory(BookForm, extra=3, can_delete=True)
RENDERERS = {
    "as_p": "{{ form.as_p }}",
    "as_table": "<table>{{ form.as_table }}</table>",
    "as_ul": "<ul>{{ form.as_ul }}</ul>",
    "crispy": "{% load crispy_forms_tags %}{{ form|crispy }}",
    "formset": "{{ form.as_p }}",
}
PAGE = """<!doctype html><html lang="en"><title>Django</title>
<script type="module" src="/dist/validated-form.min.js"></script>
<validated-form auto endpoint="/NAME/check" debounce="50">
<form method="post">{% csrf_token %}FIELDS<button id="save">Save</button></form></validated-form>"""


def bind(request, name):
    return (BookFormSet if name == "formset" else EventForm)(request.POST or None)


def show(request, name):
    form = bind(request, name)
    if form.is_valid():
        return HttpResponse('<h1 id="saved">Saved</h1>')
    template = engines["django"].from_string(PAGE.replace("NAME", name).replace("FIELDS", RENDERERS[name]))
    return HttpResponse(template.render({"form": form}, request))


urlpatterns = [
    path("dist/<path>", serve, {"document_root": ROOT / "dist"}),
    path("<name>/", show),
    path("<name>/check", lambda request, name: JsonResponse({"errors": bind(request, name).errors})),
]

if __name__ == "__main__":
    execute_from_command_line()

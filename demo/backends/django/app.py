# PYTHONPATH=integrations/django python3 demo/backends/django/app.py runserver --noreload 127.0.0.1:3000
import secrets
from pathlib import Path

from django import forms
from django.conf import settings
from django.contrib.staticfiles.views import serve
from django.core.management import execute_from_command_line
from django.http import JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import path
from django.views.generic import FormView
from validated_form.views import CheckFormMixin, accepts_checks, answer_check

HERE = Path(__file__).resolve().parent
settings.configure(
    SECRET_KEY=secrets.token_hex(),
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["validated_form"],
    MIDDLEWARE=["validated_form.middleware.CheckMiddleware", "django.middleware.csrf.CsrfViewMiddleware"],
    STATIC_URL="/static/",
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "DIRS": [HERE]}],
)
users = [{"username": "ada", "age": 36}]


class SignupForm(forms.Form):
    username = forms.CharField(min_length=3)
    age = forms.IntegerField(min_value=13)

    def clean_username(self):
        username = self.cleaned_data["username"]
        if any(user["username"] == username for user in users):
            raise forms.ValidationError("That name is taken.")
        return username


class Signup(CheckFormMixin, FormView):
    form_class = SignupForm
    template_name = "form.html"

    def form_valid(self, form):
        users.append(form.cleaned_data)
        return redirect("/users")


STATES = {"Canada": ["Alberta", "Ontario"], "USA": ["Ohio", "Texas"]}


class QuoteForm(forms.Form):
    quantity = forms.IntegerField(min_value=1, initial=1)
    country = forms.ChoiceField(choices=[(name, name) for name in ["", *STATES]])
    state = forms.ChoiceField()

    def __init__(self, *args, **kwargs):
        super().__init__(*args, **kwargs)
        self.fields["state"].choices = [(name, name) for name in ["", *STATES.get(self.data.get("country"), [])]]

    def total(self):
        return 12 * (self.cleaned_data.get("quantity", 0) if self.is_bound else 1)


@accepts_checks
def quote(request):
    form = QuoteForm(request.POST or None)
    if reply := answer_check(request, form, outputs=lambda: {"total": form.total()},
                             html=lambda: render_to_string("states.html", {"form": form})):
        return reply
    return render(request, "quote.html", {"form": form}, status=422 if form.errors else 200)


urlpatterns = [
    path("quote", quote),
    path("", Signup.as_view()),
    path("users", lambda request: JsonResponse(users, safe=False)),
    path("static/<path:path>", serve, {"insecure": True}),
]

if __name__ == "__main__":
    execute_from_command_line()

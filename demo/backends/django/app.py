# python3 demo/backends/django/app.py runserver --noreload 127.0.0.1:3000
import secrets
from pathlib import Path

from django import forms
from django.conf import settings
from django.core.management import execute_from_command_line
from django.http import JsonResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST
from django.views.static import serve

HERE = Path(__file__).resolve().parent
settings.configure(
    SECRET_KEY=secrets.token_hex(),
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    MIDDLEWARE=["django.middleware.csrf.CsrfViewMiddleware"],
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


@require_POST
def check(request):
    return JsonResponse({"errors": SignupForm(request.POST).errors})


def signup(request):
    form = SignupForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        users.append(form.cleaned_data)
        return redirect("/users")
    return render(request, "form.html", {"form": form})


urlpatterns = [
    path("", signup),
    path("check", check),
    path("users", lambda request: JsonResponse(users, safe=False)),
    path("dist/<path>", serve, {"document_root": HERE.parents[2] / "dist"}),
]

if __name__ == "__main__":
    execute_from_command_line()

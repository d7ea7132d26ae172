"""Renews tokens before it reads the form, as with a rotating refresh token, and then stores what it reads."""
from functools import wraps

from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction
from django.http import JsonResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin
from django.views.generic import FormView
from validated_form.views import CheckFormMixin, accepts_checks, answer_check

from .forms import NameForm
from .models import Tag

READERS = {
    "get": lambda request: request.POST.get("name"),
    "list": lambda request: request.POST.getlist("name"),
    "dict": lambda request: dict(request.POST),
    "copy": lambda request: request.POST.copy(),
    "body": lambda request: request.body,
    "password": lambda request: [check_password("guess", make_password("secret"))],
    "none": lambda request: None,
}


class Middleware(MiddlewareMixin):
    def process_view(self, request, *args):
        if "middleware" in request.GET:
            store(request, f"saw {request.POST['name']}")

    def process_response(self, request, response):
        if "middleware" in request.GET:
            Tag.objects.create(name="on the way out")
            response.set_cookie("token", "renewed")
        return response


def store(request, text):
    Tag.objects.create(name=text)
    request.session.setdefault("token", {})["value"] = text
    request.session.modified = True


def renew_and_read(request):
    request.POST.get("csrfmiddlewaretoken")
    if "idle" not in request.GET:
        store(request, "renewed")
    if READERS[request.GET.get("by", "get")](request):
        store(request, "after reading")
    if "reset" in request.GET:
        request.session.flush()


def renewing(view):
    @wraps(view)
    def wrapper(request):
        (transaction.atomic(renew_and_read) if "lock" in request.GET else renew_and_read)(request)
        if "failing" in request.GET:
            raise RuntimeError("Out of order")
        response = redirect("/sign_in") if "expired" in request.GET else view(request)
        response.set_cookie("late", "1")
        return response

    return wrapper


@renewing
@accepts_checks
def update(request):
    store(request, "in the view")
    return answer_check(request, NameForm(request.POST))


class Generic(CheckFormMixin, FormView):
    form_class = NameForm

    def dispatch(self, request):
        renew_and_read(request)
        return super().dispatch(request)


def show(request):
    tags = Tag.objects.exclude(name="first")
    state = {"tags": [tag.name for tag in tags], "session": dict(request.session), "cookies": sorted(request.COOKIES)}
    tags.delete()
    return JsonResponse(state)

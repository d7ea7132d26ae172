from allauth.account import views as allauth
from captcha.fields import CaptchaField
from celery import Celery
from django import forms
from django.conf import settings
from django.contrib.auth import views as auth
from django.contrib.auth.models import Group
from django.core import mail
from django.core.cache import cache
from django.core.validators import MinLengthValidator
from django.db import transaction
from django.http import JsonResponse
from django.urls import include, path
from django.views.generic import FormView
from django.views.static import serve
from formtools.wizard.views import CookieWizardView, SessionWizardView
from validated_form.views import CheckFormMixin

traces = []
queue = Celery()
queue.conf.task_always_eager = True


@queue.task
def notify():
    traces.append("job")


class Busy(forms.Form):
    def clean(self):
        # The first use of the database is a transaction of the app's own.
        with transaction.atomic():
            Group.objects.create(name=f"Group {Group.objects.count()}")
            transaction.on_commit(lambda: traces.append("commit"))
        Group.objects.create(name=f"Group {Group.objects.count()}")
        notify.delay()
        mail.send_mail("Hello", "", None, ["ada@example.com"])
        cache.add("count", 0)
        cache.incr("count")


class Human(forms.Form):
    human = CaptchaField()


class First(forms.Form):
    name = forms.CharField(validators=[MinLengthValidator(3)])


class Second(forms.Form):
    age = forms.CharField(validators=[forms.IntegerField(min_value=18).clean], required=False)


def checked(view, **attributes):
    return type(view.__name__, (CheckFormMixin, view), {"template_name": "form.html", **attributes})


def state(request):
    return JsonResponse({"traces": traces, "mails": len(getattr(mail, "outbox", [])), "count": cache.get("count"),
                         "groups": Group.objects.count(), "user": request.user.username})


urlpatterns = [
    path("login", checked(auth.LoginView).as_view()),
    path("password", checked(auth.PasswordChangeView).as_view()),
    path("allauth/password", checked(allauth.PasswordChangeView, success_url="/state").as_view()),
    path("allauth/email", checked(allauth.EmailView).as_view()),
    path("busy", checked(FormView, form_class=Busy, success_url="/state").as_view()),
    path("human", checked(FormView, form_class=Human).as_view()),
    path("wizard/session", checked(SessionWizardView).as_view([First, Second])),
    path("wizard/cookie", checked(CookieWizardView).as_view([First, Second])),
    path("state", state),
    path("static/<path:path>", serve, {"document_root": settings.STATIC_ROOT}),
    path("accounts/", include("allauth.urls")),
    path("captcha/", include("captcha.urls")),
]

from allauth.account import views as allauth
from captcha.fields import CaptchaField
from celery import Celery
from django import forms
from django.conf import settings
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import Group
from django.core import mail
from django.core.cache import cache
from django.core.validators import MinLengthValidator
from django.db import transaction
from django.http import JsonResponse
from django.urls import include, path
from django.utils.decorators import method_decorator
from django.views.generic import FormView
from django.views.static import serve
from django_otp.forms import OTPTokenForm
from django_otp.plugins.otp_static.models import StaticDevice
from formtools.wizard.views import CookieWizardView, SessionWizardView
from validated_form.views import CheckFormMixin, accepts_checks, answer_check, check_form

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


class Codes(forms.Form):
    """Compares them by means of its own."""
    pin = forms.CharField(required=False, widget=forms.TextInput({"autocomplete": "one-time-code"}))
    otp_attempt = forms.CharField(required=False)

    def clean(self):
        if "123456" not in self.cleaned_data.values():
            raise forms.ValidationError("The code is wrong.")


def token_form(request):
    device, _ = StaticDevice.objects.get_or_create(user=request.user)
    device.token_set.create(token="123456")
    return OTPTokenForm(request.user, data={"otp_device": device.persistent_id, "otp_token": request.POST["pin"]})


@method_decorator(accepts_checks, name="post")
class ChangePassword(allauth.PasswordChangeView):
    success_url = "/state"

    def form_valid(self, form):
        return answer_check(self.request, form) or super().form_valid(form)

    def form_invalid(self, form):
        return answer_check(self.request, form) or super().form_invalid(form)


def checked(view, **attributes):
    return type(view.__name__, (CheckFormMixin, view), {"template_name": "form.html", **attributes})


def state(request):
    return JsonResponse({"traces": traces, "mails": len(getattr(mail, "outbox", [])), "count": cache.get("count"),
                         "groups": Group.objects.count(), "user": request.user.username})


urlpatterns = [
    path("login", checked(auth.LoginView).as_view()),
    path("password", checked(auth.PasswordChangeView).as_view()),
    path("allauth/password", ChangePassword.as_view(template_name="form.html")),
    path("allauth/email", checked(allauth.EmailView).as_view()),
    path("busy", checked(FormView, form_class=Busy, success_url="/state").as_view()),
    path("human", checked(FormView, form_class=Human).as_view()),
    path("wizard/session", checked(SessionWizardView).as_view([First, Second])),
    path("wizard/cookie", checked(CookieWizardView).as_view([First, Second])),
    path("wizard/guarded", method_decorator(login_required, "post")(checked(SessionWizardView)).as_view([First])),
    path("codes", checked(FormView, form_class=Codes).as_view()),
    path("token", check_form(token_form)(lambda request: None)),
    path("state", state),
    path("static/<path:path>", serve, {"document_root": settings.STATIC_ROOT}),
    path("accounts/", include("allauth.urls")),
    path("captcha/", include("captcha.urls")),
]

"""A project with what real ones have: allauth, axes, a wizard, a captcha, Celery, mail and hashed static files."""
import secrets
import sys
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

HERE = Path(__file__).resolve().parent
TEMPORARY = Path(sys.argv[2])
SQLITE = "django.db.backends.sqlite3"
CONTRIB = ["auth", "contenttypes", "sessions", "messages", "sites", "staticfiles"]
settings.configure(
    ALLOWED_HOSTS=["127.0.0.1"],
    SECRET_KEY=secrets.token_hex(),
    ROOT_URLCONF="urls",
    SITE_ID=1,
    LOGIN_URL="/login",
    LOGIN_REDIRECT_URL="/state",
    STATIC_URL="/static/",
    STATIC_ROOT=TEMPORARY / "static",
    STATICFILES_STORAGE="django.contrib.staticfiles.storage.ManifestStaticFilesStorage",
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    EMAIL_BACKEND="django.core.mail.backends.locmem.EmailBackend",
    PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
    AUTH_PASSWORD_VALIDATORS=[{"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"}],
    AUTHENTICATION_BACKENDS=["axes.backends.AxesBackend", "django.contrib.auth.backends.ModelBackend"],
    AXES_HANDLER="axes.handlers.cache.AxesCacheHandler",
    SILENCED_SYSTEM_CHECKS=["axes.W001"],
    VALIDATED_FORM_CLIENT=lambda request: request.GET.get("client"),
    DATABASES={"default": {"ENGINE": SQLITE, "NAME": TEMPORARY / "db.sqlite"},
               "down": {"ENGINE": SQLITE, "NAME": "/dev/null/down.sqlite"}},
    INSTALLED_APPS=[*(f"django.contrib.{name}" for name in CONTRIB), "validated_form", "allauth", "allauth.account",
                    "allauth.socialaccount", "axes", "formtools", "captcha", "django_otp",
                    "django_otp.plugins.otp_static"],
    MIDDLEWARE=[
        "validated_form.middleware.CheckMiddleware",
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "django.contrib.messages.middleware.MessageMiddleware",
        "axes.middleware.AxesMiddleware",
    ],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True, "DIRS": [HERE],
                "OPTIONS": {"context_processors": ["django.template.context_processors.request"]}}],
)
django.setup()
call_command("migrate", verbosity=0)
call_command("collectstatic", verbosity=0, interactive=False)
django.contrib.auth.get_user_model().objects.create_user("ada", "ada@example.com", "password")
call_command("runserver", "--noreload", "--nostatic", sys.argv[1])

"""An app that uses the installed package."""
import secrets
import sys
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command

HERE = Path(__file__).resolve().parent
CONTRIB = ["admin", "auth", "contenttypes", "sessions", "messages", "staticfiles"]
PROCESSORS = ["django.template.context_processors.request", "django.contrib.auth.context_processors.auth",
              "django.contrib.messages.context_processors.messages"]
settings.configure(
    DEBUG=True,
    SECRET_KEY=secrets.token_hex(),
    ROOT_URLCONF="library.urls",
    LOGIN_URL="/admin/login/",
    STATIC_URL="/static/",
    MEDIA_ROOT=HERE / "media",
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": HERE / "db.sqlite"}},
    INSTALLED_APPS=[*(f"django.contrib.{name}" for name in CONTRIB), "validated_form", "library"],
    MIDDLEWARE=[
        "validated_form.middleware.CheckMiddleware",
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "django.contrib.messages.middleware.MessageMiddleware",
    ],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True, "DIRS": [HERE],
                "OPTIONS": {"context_processors": PROCESSORS}}],
)
django.setup()
call_command("migrate", run_syncdb=True, verbosity=0)
django.utils.module_loading.import_string("library.models.seed")()
call_command("runserver", "--noreload", sys.argv[1])

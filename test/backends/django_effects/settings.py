"""A project with every part of Django that has side effects. It runs on Django 3.2 and on 6, there with Wagtail."""
import os
from importlib.util import find_spec
from pathlib import Path

import django

HERE = Path(__file__).resolve().parent
FOLDER = Path(os.environ["FOLDER"])
IS_CURRENT = django.VERSION >= (6,)
HAS_WAGTAIL = bool(find_spec("wagtail"))

ALLOWED_HOSTS = ["127.0.0.1", "testserver"]
SECRET_KEY = "a key for tests"
SECRET_KEY_FALLBACKS = ["the key before that"]
ROOT_URLCONF = "shop.urls"
STATIC_URL = "/static/"
STATIC_ROOT = FOLDER / "static"
MEDIA_ROOT = FOLDER / "media"
USE_TZ = True
DEFAULT_AUTO_FIELD = "django.db.models.AutoField"
EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
SESSION_ENGINE = f"django.contrib.sessions.backends.{os.environ['SESSION']}"
WAGTAIL_SITE_NAME = "Shop"
WAGTAILADMIN_BASE_URL = "http://127.0.0.1"
WAGTAIL_ENABLE_UPDATE_CHECK = False
WAGTAIL_GRAVATAR_PROVIDER_URL = None
WAGTAIL_AUTOSAVE_INTERVAL = 0
VALIDATED_FORM_CHECKS_PER_MINUTE = None
LOGGING = {"version": 1, "handlers": {"console": {"class": "logging.StreamHandler"}},
           "disable_existing_loggers": False, "root": {"handlers": ["console"]}}

if "POSTGRES" in os.environ:
    DATABASES = {"default": {"ENGINE": "django.db.backends.postgresql", "NAME": "postgres", "USER": "postgres",
                             "HOST": "127.0.0.1", "PORT": os.environ["POSTGRES"]}}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": FOLDER / "db.sqlite",
                             "OPTIONS": {"timeout": 0.5}}}

CONTRIB = ["auth", "contenttypes", "sessions", "messages", "staticfiles"]
INSTALLED_APPS = [*(f"django.contrib.{name}" for name in CONTRIB), "validated_form", "shop"]
if HAS_WAGTAIL:
    INSTALLED_APPS += ["blog", "wagtail.snippets", "wagtail.users", "wagtail.images", "wagtail.search", "wagtail.admin",
                       "wagtail.documents", "wagtail", "taggit"]
MIDDLEWARE = [
    "validated_form.middleware.CheckMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "shop.undoing.Middleware",
]
PROCESSORS = ["django.template.context_processors.request", "django.contrib.auth.context_processors.auth",
              "django.contrib.messages.context_processors.messages"]
if IS_CURRENT:
    MIDDLEWARE.append("django.middleware.csp.ContentSecurityPolicyMiddleware")
    PROCESSORS.append("django.template.context_processors.csp")
TEMPLATES = [{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True, "DIRS": [HERE],
              "OPTIONS": {"context_processors": PROCESSORS}}]

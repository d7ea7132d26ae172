"""Sets the project up, and serves it on a port: with uvicorn, or with Django's own threaded server."""
import os
import sys

import django
import uvicorn
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.core.management import call_command
from django.utils.module_loading import import_string

os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
django.setup()
if settings.HAS_WAGTAIL:
    # These apps' tables refer to Wagtail's, so they need migrations too.
    sys.path.append(str(settings.FOLDER))
    settings.MIGRATION_MODULES = {"blog": "blog_migrations"}
    (settings.FOLDER / "blog_migrations").mkdir()
    (settings.FOLDER / "blog_migrations/__init__.py").touch()
    call_command("makemigrations", "blog", verbosity=0)
call_command("migrate", run_syncdb=True, verbosity=0)
call_command("collectstatic", verbosity=0, interactive=False)
for app in ["shop", "blog"] if settings.HAS_WAGTAIL else ["shop"]:
    import_string(f"{app}.models.seed")()

server, port = sys.argv[1:]
if server == "asgi":
    uvicorn.run(get_asgi_application(), host="127.0.0.1", port=int(port), log_level="warning", lifespan="off")
else:
    call_command("runserver", "--noreload", "--nostatic", f"127.0.0.1:{port}")

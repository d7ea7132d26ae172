"""Views by which the tests look into the project."""
import asyncio
import threading

from django.conf import settings
from django.contrib import auth
from django.core import mail
from django.db import transaction
from django.http import HttpResponse, JsonResponse
from django.test import AsyncClient, Client, override_settings

from .effects import traces
from .models import Tag

arrivals = []


def write(request):
    try:
        with transaction.atomic():
            Tag.objects.create(name=f"real {Tag.objects.count()}").delete()
    finally:
        traces.remove("waiting")
    return HttpResponse()


async def meet(request):
    """Answers 200 only if ten such requests are under way at once."""
    arrivals.append(threading.get_ident())
    for _ in range(50):
        await asyncio.sleep(0 if len(arrivals) >= 10 else 0.02)
    return HttpResponse(status=200 if len(arrivals) >= 10 else 408)


def concurrency(request):
    async def send():
        return await asyncio.gather(*(AsyncClient().get("/meet") for _ in range(10)))

    result = []
    with override_settings(MIDDLEWARE=settings.MIDDLEWARE[:1]):
        thread = threading.Thread(target=lambda: result.extend(asyncio.run(send())))
        thread.start()
        thread.join()
    return JsonResponse({"statuses": [each.status_code for each in result], "threads": len(set(arrivals))})


def sign_in_with_old_key(request):
    with override_settings(SECRET_KEY=settings.SECRET_KEY_FALLBACKS[0] if settings.IS_CURRENT else settings.SECRET_KEY):
        auth.login(request, auth.get_user_model().objects.get())
    return HttpResponse()


def whoami(request):
    return JsonResponse({"user": request.user.username})


def check_with_mailers(request):
    """As under Django 6.1, where a project that sets MAILERS has no EMAIL_BACKEND."""
    with override_settings(MAILERS={"default": {"BACKEND": settings.EMAIL_BACKEND}, "other": {}}):
        del settings.EMAIL_BACKEND
        response = Client().post("/handwritten", {"name": "Grace"}, HTTP_PRECOGNITION="true")
    return JsonResponse({"status": response.status_code, "mails": len(getattr(mail, "outbox", []))})

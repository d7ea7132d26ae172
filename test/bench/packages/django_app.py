"""Prints the CPU time of a check, and of a request that validates the same form and replies with Django's errors."""
import gc
import json
import secrets
import sys
from itertools import product
from time import process_time
from urllib.parse import urlencode

import django
from django import forms
from django.conf import settings
from django.http import HttpResponse, JsonResponse
from django.test import Client
from django.urls import path
from validated_form.views import accepts_checks, answer_check

settings.configure(
    ALLOWED_HOSTS=["testserver"],
    SECRET_KEY=secrets.token_hex(),
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=["validated_form"],
    MIDDLEWARE=["validated_form.middleware.CheckMiddleware"],
    DATA_UPLOAD_MAX_NUMBER_FIELDS=10_000,
    VALIDATED_FORM_CHECKS_PER_MINUTE=None,
)
django.setup()


class Line(forms.Form):
    sku = forms.CharField()
    amount = forms.IntegerField()


Lines = forms.formset_factory(Line)


@accepts_checks
def order(request):
    lines = Lines(request.POST)
    if reply := answer_check(request, lines):
        return reply
    if lines.is_valid():
        return HttpResponse(status=204)
    return JsonResponse({"errors": [errors.get_json_data() for errors in lines.errors]}, status=422)


urlpatterns = [path("", order)]


def milliseconds(body, status, **headers):
    gc.collect()
    started = process_time()
    reply = Client().post("/", body, "application/x-www-form-urlencoded", **headers)
    assert reply.status_code == status
    return (process_time() - started) * 1000


for rows, valid in product([100, 1000], [True, False]):
    fields = {"form-TOTAL_FORMS": rows, "form-INITIAL_FORMS": 0}
    for index in range(rows):
        fields.update({f"form-{index}-sku": "a", f"form-{index}-amount": "1" if valid else f"x{index}"})
    request = (urlencode(fields), 204 if valid else 422)
    for _ in range(int(sys.argv[1])):
        own, check = milliseconds(*request), milliseconds(*request, HTTP_PRECOGNITION="true")
        print(json.dumps({"rows": rows, "valid": valid, "own": own, "check": check}))

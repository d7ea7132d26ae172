import time

from asgiref.sync import sync_to_async
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.decorators import method_decorator
from django.views.generic import CreateView, FormView, View
from validated_form.views import CheckFormMixin, accepts_checks, answer_check

from . import effects
from .forms import Booking, CustomerForm, NameForm, TagForm
from .models import Customer, Tag


def finish(form):
    if form.is_valid():
        form.save()
        effects.traces.append("saved")
    return redirect("/state")


@accepts_checks
def edit(request, pk):
    form = NameForm(request.POST or None, instance=get_object_or_404(Customer, pk=pk))
    request.session["seen"] = True
    effects.cause()
    if reply := answer_check(request, form):
        return reply
    return finish(form)


@accepts_checks
async def create_async(request):
    form = NameForm(request.POST)
    await effects.cause_async()
    await sync_to_async(effects.cause)()
    if reply := answer_check(request, form):
        return reply
    return await sync_to_async(finish)(form)


class Handwritten(CheckFormMixin, View):
    @method_decorator(accepts_checks)
    def post(self, request):
        form = NameForm(request.POST)
        return answer_check(request, form) or finish(form)


@accepts_checks
def forgetful(request, how):
    form = NameForm(request.POST)
    if how == "form":
        finish(form)
    elif how == "instance":
        form.save(commit=False).save()
        effects.traces.append("saved")
    elif how == "error":
        raise RuntimeError("Out of order")
    return HttpResponse()


@accepts_checks
def customer(request):
    return answer_check(request, CustomerForm(request.POST), names={"ordered": "high"})


@accepts_checks
def booking(request):
    form = Booking(request.POST or None)
    reply = answer_check(request, form, names={"past": "when"} if "named" in request.GET else None)
    return reply or render(request, "form.html", {"form": form, "rows": form.formsets["visits"]})


@accepts_checks
def slow(request):
    """Goes on for as long as a real request takes."""
    Tag.objects.count()
    effects.traces.append("waiting")
    for _ in range(100):
        time.sleep(0.1 if "waiting" in effects.traces else 0)
    Tag.objects.create(name="slow")
    return answer_check(request, NameForm({"name": Tag.objects.get(name="slow").name}))


class Tagging(CheckFormMixin, FormView):
    form_class = TagForm


class OwnPost(CheckFormMixin, CreateView):
    form_class = NameForm

    def post(self, request):
        effects.traces.append("post")
        return HttpResponse(status=403)

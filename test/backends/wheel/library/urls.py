from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.mixins import LoginRequiredMixin
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.decorators import method_decorator
from django.views.generic import CreateView, FormView, UpdateView
from validated_form.views import CheckFormMixin, check_form

from .models import Author, Book, Genre

#: What has happened that no transaction could undo.
traces = []
BookFormSet = forms.inlineformset_factory(Author, Book, fields=["title", "pages"], extra=2)


class AuthorForm(forms.ModelForm):
    class Meta:
        model = Author
        fields = ["name", "portrait"]

    def clean(self):
        super().clean()
        Genre.objects.create(name="Written by clean")
        if self.cleaned_data.get("name") == "Nobody":
            raise forms.ValidationError("Not a person.")


class Saving:
    form_class = AuthorForm
    model = Author
    template_name = "form.html"

    def form_valid(self, form):
        traces.append("form_valid")
        return redirect("/state")


class Create(Saving, CheckFormMixin, LoginRequiredMixin, CreateView):
    prefix = "new"

    def get_form_kwargs(self):
        list(messages.get_messages(self.request))
        return super().get_form_kwargs()


@method_decorator(login_required, name="post")
class Update(Saving, CheckFormMixin, UpdateView):
    pass


class OwnPost(Saving, CheckFormMixin, UpdateView):
    def post(self, request, pk):
        traces.append("post")
        return HttpResponse()


@method_decorator(login_required, name="post")
class GuardedOwnPost(OwnPost):
    pass


class Plain(Saving, FormView):
    pass


def author_forms(request, pk):
    author = get_object_or_404(Author, pk=pk)
    bound = (request.POST, request.FILES) if request.method == "POST" else ()
    return AuthorForm(*bound, instance=author), BookFormSet(*bound, instance=author)


@login_required
@check_form(author_forms)
def edit(request, pk):
    form, books = author_forms(request, pk)
    if form.is_valid() and books.is_valid():
        books.save()
        return redirect("/state")
    return render(request, "form.html", {"form": form, "books": books})


@check_form(AuthorForm)
async def quick(request):
    traces.append("quick")
    return HttpResponse()


def leave_message(request):
    messages.info(request, "Kept")
    return HttpResponse()


def state(request):
    return JsonResponse({
        "traces": traces,
        "genres": Genre.objects.count(),
        "authors": list(Author.objects.values_list("name", "genres")),
        "books": list(Book.objects.order_by("pk").values_list("title", flat=True)),
        "files": settings.MEDIA_ROOT.exists(),
        "messages": [str(each) for each in messages.get_messages(request)],
    })


urlpatterns = [
    path("admin/", admin.site.urls),
    path("create", Create.as_view()),
    path("plain", Plain.as_view()),
    path("update/<pk>", Update.as_view()),
    path("own/<pk>", OwnPost.as_view()),
    path("guarded/<pk>", GuardedOwnPost.as_view()),
    path("edit/<pk>", edit),
    path("quick", quick),
    path("message", leave_message),
    path("state", state),
]

from django import forms
from django.db import IntegrityError, transaction

from .models import Customer, Tag


class NameForm(forms.ModelForm):
    class Meta:
        model = Customer
        fields = ["name"]


class CustomerForm(forms.ModelForm):
    class Meta:
        model = Customer
        fields = ["name", "email", "code", "low", "high"]


class TagForm(forms.Form):
    name = forms.CharField()

    def clean_name(self):
        try:
            Tag.objects.create(name=self.cleaned_data["name"])
        except IntegrityError:
            raise forms.ValidationError(f"One of {Tag.objects.count()} already.")

    @transaction.atomic(durable=True)
    def clean(self):
        Tag.objects.create(name="durable")


class Visit(forms.Form):
    when = forms.SplitDateTimeField(required=False)

    def clean(self):
        if self.cleaned_data.get("when") and self.cleaned_data["when"].year < 2000:
            raise forms.ValidationError("Too long ago.", code="past")


Visits = forms.formset_factory(Visit, extra=2)


class Booking(forms.Form):
    name = forms.CharField(min_length=3)

    def __init__(self, data=None):
        super().__init__(data)
        self.formsets = {"visits": Visits(data, prefix="visit"), "unshown": Visits(data, prefix="unshown")}

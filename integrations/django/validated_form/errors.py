"""Validates forms and formsets, and keys their errors by the names that were submitted."""
import re
from typing import Any, Iterable, Iterator

from django.core.exceptions import NON_FIELD_ERRORS
from django.forms import BaseForm, BaseFormSet
from django.forms.formsets import DELETION_FIELD_NAME

from .sandbox import passwords

Errors = Iterator[tuple[str, Iterable[str]]]

#: An app may compare these by means of its own, such as a directory server.
EXISTING_PASSWORD = re.compile(r"(current|old|existing|previous)_?pass(word)?$", re.IGNORECASE)


def errors_by_name(forms: Any) -> dict[str, list[str]]:
    """Where a password was compared, only the errors that hold whether it is right or wrong."""
    errors = _collect(forms)
    if not errors or not passwords.was_compared():
        return errors
    with passwords.as_if_right():
        _clean_again(forms)
        if_right = _collect(forms)
    common = {name: [each for each in found if each in if_right.get(name, ())] for name, found in errors.items()}
    return {name: messages for name, messages in common.items() if messages}


def _clean_again(given: Any) -> None:
    for each in given if isinstance(given, (list, tuple, BaseFormSet)) else ():
        _clean_again(each)
    if isinstance(given, (BaseForm, BaseFormSet)):
        given.full_clean()


def _collect(forms: Any) -> dict[str, list[str]]:
    errors: dict[str, list[str]] = {}
    for name, messages in _errors_of(forms):
        for message in messages:
            errors.setdefault(name, []).append(str(message))
    return errors


def _errors_of(given: Any) -> Errors:
    if isinstance(given, (list, tuple)):
        for each in given:
            yield from _errors_of(each)
    elif not isinstance(given, (BaseForm, BaseFormSet)):
        raise TypeError(f"A check needs forms or formsets, not {type(given).__name__}.")
    elif not given.is_bound:
        raise TypeError(f"A check needs {type(given).__name__} bound to request.POST.")
    elif isinstance(given, BaseFormSet):
        yield from _formset_errors(given)
    else:
        yield from _form_errors(given, "")


def _formset_errors(formset: BaseFormSet) -> Errors:
    yield "", formset.non_form_errors()
    for row in formset.forms:
        deleted = formset.can_delete and getattr(row, "cleaned_data", {}).get(DELETION_FIELD_NAME)
        if not deleted:
            yield from _form_errors(row, row.add_prefix(NON_FIELD_ERRORS))
            # The usual name for a formset within a row.
            if getattr(row, "nested", None) is not None:
                yield from _errors_of(row.nested)


def _form_errors(form: BaseForm, whole: str) -> Errors:
    for field, messages in form.errors.items():
        if EXISTING_PASSWORD.search(field) and form.data.get(form.add_prefix(field)):
            continue
        yield whole if field == NON_FIELD_ERRORS else _submitted_name(form, field), messages


def _submitted_name(form: BaseForm, field: str) -> str:
    """A widget in several parts submits none under the field's own name. The error goes to the first that is seen."""
    name = form.add_prefix(field)
    widget = getattr(form.fields.get(field), "widget", None)
    parts = zip(getattr(widget, "widgets_names", ()), getattr(widget, "widgets", ()))
    seen = [name + suffix for suffix, part in parts if not part.is_hidden]
    return next((each for each in (name, *seen, f"{name}_0", f"{name}_day") if each in form.data), name)

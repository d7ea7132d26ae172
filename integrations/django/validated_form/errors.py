"""Validates forms and formsets, and gathers their errors by the names that were submitted."""
from dataclasses import dataclass, field
from typing import Any, Iterator

from django.core.exceptions import NON_FIELD_ERRORS
from django.forms import BaseForm, BaseFormSet
from django.forms.formsets import DELETION_FIELD_NAME, TOTAL_FORM_COUNT
from django.utils.text import capfirst

from .codes import code_of
from .error_names import Names, submitted_name
from .sandbox import passwords
from .sandbox.state import current_check


@dataclass
class Found:
    errors: dict[str, list[str]] = field(default_factory=dict)
    #: For an error about a whole row: the sentence that says which row.
    full_messages: dict[str, dict[str, str]] = field(default_factory=dict)
    #: By name, and then by message.
    codes: dict[str, dict[str, Any]] = field(default_factory=dict)


def find_errors(forms: Any, names: Names) -> Found:
    """Only the errors that hold whether a password or a one-time code is right or wrong."""
    found = _collect(forms, names)
    check = current_check()
    if not found.errors or not check or not (check.withheld or check.compared_password):
        return found
    errors = {name: texts for name, texts in found.errors.items() if name not in (check.withheld or ())}
    if check.compared_password:
        with passwords.as_if_right(check):
            for each, _ in _walk(forms, ""):
                each.full_clean()
            if_right = _collect(forms, names).errors
        errors = {name: [each for each in texts if each in if_right.get(name, ())] for name, texts in errors.items()}
    else:
        # The app may have compared the random value by means of its own.
        errors.pop("", None)
    errors = {name: texts for name, texts in errors.items() if texts}
    return Found(errors, _about(errors, found.full_messages), _about(errors, found.codes))


def _about(errors: dict[str, list[str]], details: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
    kept = {name: {text: details[name][text] for text in texts if text in details.get(name, ())}
            for name, texts in errors.items()}
    return {name: by_text for name, by_text in kept.items() if by_text}


def _collect(forms: Any, names: Names) -> Found:
    found = Found()
    for each, row in _walk(forms, ""):
        if isinstance(each, BaseFormSet):
            # A <fieldset> may be named for the formset. Without one, the message stands at form level as it is.
            for message in map(str, each.non_form_errors()):
                found.errors.setdefault(each.prefix, []).append(message)
                found.full_messages.setdefault(each.prefix, {})[message] = message
        else:
            _add_errors(found, each, row, names)
    return found


def _add_errors(found: Found, form: BaseForm, row: str, names: Names) -> None:
    whole = form.add_prefix(NON_FIELD_ERRORS) if row else ""
    for key, errors in form.errors.items():
        for error in errors.as_data():
            name = submitted_name(form, key, error, names) or whole
            for message in map(str, error):
                found.errors.setdefault(name, []).append(message)
                if coded := code_of(error, message, form.data.get(name)):
                    found.codes.setdefault(name, {}).setdefault(message, coded)
                if row and name == whole:
                    found.full_messages.setdefault(name, {})[message] = f"{capfirst(row)}: {message}"


def _walk(given: Any, row: str) -> Iterator[tuple[Any, str]]:
    """Each form and formset that counts, and the row that it is in, in words."""
    if isinstance(given, (list, tuple)):
        for each in given:
            yield from _walk(each, row)
        return
    if not isinstance(given, (BaseForm, BaseFormSet)):
        raise TypeError(f"A check needs forms or formsets, not {type(given).__name__}.")
    if not given.is_bound:
        raise TypeError(f"A check needs {type(given).__name__} bound to request.POST.")
    yield given, row
    if isinstance(given, BaseForm):
        yield from _walk(_formsets_of(given), row)
        return
    noun = given.model._meta.verbose_name if hasattr(given, "model") else given.prefix.replace("_", " ")
    for number, form in enumerate(given.forms, 1):
        if not (given.can_delete and getattr(form, "cleaned_data", {}).get(DELETION_FIELD_NAME)):
            yield from _walk(form, f"{row}, {noun} {number}" if row else f"{noun} {number}")


def _formsets_of(form: BaseForm) -> list[Any]:
    """`nested` is the usual name for a formset within a row. Wagtail's forms have `formsets`, shown or not."""
    own = getattr(form, "formsets", None)
    formsets = own.values() if isinstance(own, dict) else own if isinstance(own, (list, tuple)) else ()
    sent = [each for each in formsets
            if isinstance(each, BaseFormSet) and each.add_prefix(TOTAL_FORM_COUNT) in each.data]
    nested = getattr(form, "nested", None)
    return [*sent, nested] if isinstance(nested, (BaseForm, BaseFormSet, list, tuple)) else sent

"""Django's own translations of the errors that the browser finds by itself, such as an empty required field."""
from typing import Any, Optional

from django import forms
from django.core import validators
from django.utils.translation import get_language

#: A number for each plural category, in the languages that have it.
_PLURAL_SAMPLES = {"one": 1, "two": 2, "few": 3, "many": 11, "other": 100}


def native_messages() -> Optional[dict[str, Any]]:
    """By validity flag, or by flag and input type. None in English, where the browser's own messages do."""
    language = get_language()
    if not language or language.partition("-")[0] == "en":
        return None
    invalid = str(validators.RegexValidator.message)
    return {
        "locale": language,
        "valueMissing": str(forms.Field.default_error_messages["required"]),
        "typeMismatch email": str(validators.EmailValidator.message),
        "typeMismatch url": str(validators.URLValidator.message),
        "badInput number": str(forms.FloatField.default_error_messages["invalid"]),
        "badInput date": str(forms.DateField.default_error_messages["invalid"]),
        "badInput time": str(forms.TimeField.default_error_messages["invalid"]),
        "badInput": invalid,
        "patternMismatch": invalid,
        "stepMismatch": invalid,
        "rangeUnderflow": validators.MinValueValidator.message % {"limit_value": "%{min}"},
        "rangeOverflow": validators.MaxValueValidator.message % {"limit_value": "%{max}"},
        "tooShort": _length_message(validators.MinLengthValidator.message),
        "tooLong": _length_message(validators.MaxLengthValidator.message),
    }


def _length_message(message: Any) -> dict[str, str]:
    """Django fills these in with whole numbers alone, so samples stand in for the placeholders."""
    length = 98765
    return {
        category: (message % {"limit_value": count, "show_value": length})
        .replace(str(length), "%{length}")
        .replace(str(count), "%{count}")
        for category, count in _PLURAL_SAMPLES.items()
    }

"""An app may compare a password or a one-time code by means of its own, so a check gives it a random one instead."""
import re
from secrets import token_hex
from typing import Any, Callable, Iterable

from django.forms import BaseForm

from .state import Check, replace_in_checks

_NAME = re.compile(r"((current|old|existing|previous)_?pass(word)?|(^|[_-])([th]?otp|otp_challenge|"
                   r"([th]?otp|2fa|mfa|two_?factor|one_?time)_?(attempt|token|code|password)))$", re.IGNORECASE)
_AUTOCOMPLETE = re.compile("one-time-code|current-password")


def install() -> None:
    replace_in_checks(BaseForm, "full_clean", _withhold_by_autocomplete)


def withhold_by_name(check: Check) -> None:
    check.withheld = set()
    data = check.request.POST
    # In place, since the view may be holding it.
    was_mutable, data._mutable = data._mutable, True
    _replace(check, data, [name for name in data if _NAME.search(name)])
    data._mutable = was_mutable


def _withhold_by_autocomplete(check: Check, original: Callable[..., Any], form: BaseForm) -> Any:
    names = [form.add_prefix(key) for key, field in form.fields.items()
             if "autocomplete" in field.widget.attrs and _AUTOCOMPLETE.search(str(field.widget.attrs["autocomplete"]))]
    if names and form.is_bound:
        form.data = form.data.copy()
        _replace(check, form.data, names)
    return original(form)


def _replace(check: Check, data: Any, names: Iterable[str]) -> None:
    check.withheld = withheld = check.withheld or set()
    for name in filter(data.get, names):
        data[name] = token_hex(8)
        withheld.add(name)

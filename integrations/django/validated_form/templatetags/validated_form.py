import json
from typing import Any

from django import template
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.templatetags.static import static
from django.utils.html import format_html, format_html_join
from django.utils.module_loading import import_string

from ..catalogues import catalogue_language
from ..middleware import CheckMiddleware
from ..native_messages import native_messages

register = template.Library()

#: The scripts that another fetches. Their addresses are passed on, since static files may have hashed names.
FETCHED = ("validated-form.min.js", "validated-form.html.js", "validated-form.live.js", "validated-form.debug.js")


@register.simple_tag
def validated_form_script(nonce: Any = "", lazy: bool = False) -> str:
    """
    Loads the elements, and their strings in the active language.

    `nonce` is for a Content Security Policy. `lazy` waits until a form is first used.
    """
    if not any(isinstance(each, type) and issubclass(each, CheckMiddleware)
               for each in map(import_string, settings.MIDDLEWARE)):
        raise ImproperlyConfigured('Add "validated_form.middleware.CheckMiddleware" at the top of MIDDLEWARE. '
                                   "Without it, a check would run any view that isn't set up for checks.")
    messages, language = native_messages(), catalogue_language()
    catalogue = language and _script(nonce, {
        "src": static(f"validated_form/validated-form.locale.{language}.js"),
        "data-validated-language": language,
    })
    return format_html("{}{}", catalogue or "", _script(nonce, {
        "src": static(f"validated_form/validated-form.{'lazy' if lazy else 'min'}.js"),
        "data-validated-files": json.dumps({name: static(f"validated_form/{name}") for name in FETCHED}),
        "data-validated-messages": messages and json.dumps(messages, ensure_ascii=False),
    }))


def _script(nonce: Any, attributes: dict[str, Any]) -> str:
    # Django's csp_nonce is false until it has been read as text.
    attributes = {**attributes, "nonce": nonce is not None and str(nonce)}
    given = [(name, value) for name, value in attributes.items() if value]
    return format_html('<script type="module"{}></script>', format_html_join("", ' {}="{}"', given))

import json

from django import template
from django.templatetags.static import static
from django.utils.html import format_html

register = template.Library()

#: The scripts that another fetches. Their addresses are passed on, since static files may have hashed names.
FETCHED = ("validated-form.min.js", "validated-form.html.js", "validated-form.debug.js")


@register.simple_tag
def validated_form_script(nonce: str = "", lazy: bool = False) -> str:
    """Loads the elements. `nonce` is for a Content Security Policy. `lazy` waits until a form is first used."""
    source = static(f"validated_form/validated-form.{'lazy' if lazy else 'min'}.js")
    files = json.dumps({name: static(f"validated_form/{name}") for name in FETCHED})
    attributes = format_html(' nonce="{}"', nonce) if nonce else ""
    tag = '<script type="module" src="{}" data-validated-files="{}"{}></script>'
    return format_html(tag, source, files, attributes)

from django import template
from django.templatetags.static import static
from django.utils.html import format_html

register = template.Library()


@register.simple_tag
def validated_form_script(nonce: str = "") -> str:
    """Loads the elements. `nonce` is for a Content Security Policy."""
    source = static("validated_form/validated-form.min.js")
    return format_html(
        '<script type="module" src="{}"{}></script>', source, format_html(' nonce="{}"', nonce) if nonce else ""
    )

from django import template
from django.templatetags.static import static
from django.utils.html import format_html

register = template.Library()


@register.simple_tag
def validated_form_script(nonce: str = "", lazy: bool = False) -> str:
    """Loads the elements. `nonce` is for a Content Security Policy. `lazy` waits until a form is first used."""
    source = static(f"validated_form/validated-form.{'lazy' if lazy else 'min'}.js")
    return format_html(
        '<script type="module" src="{}"{}></script>', source, format_html(' nonce="{}"', nonce) if nonce else ""
    )

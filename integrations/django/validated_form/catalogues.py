"""The translations of the elements' own strings, which are scripts among the static files."""
import re
from pathlib import Path
from typing import Optional

from django.utils.translation import get_language

_FOLDER = Path(__file__).parent / "static" / "validated_form"
_LANGUAGES = sorted(path.name.split(".")[2] for path in _FOLDER.glob("validated-form.locale.*.js"))


def catalogue_language() -> Optional[str]:
    """The language of the catalogue that serves the active one, if any does."""
    tag = (get_language() or "").lower()
    if re.match(r"zh-(hant|tw|hk|mo)\b", tag):
        return "zh-TW"
    return next((each for each in _LANGUAGES if each.partition("-")[0] == tag.partition("-")[0]), None)

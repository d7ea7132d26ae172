"""An error's code and params, for the browser."""
import re
from datetime import date, time
from decimal import Decimal
from typing import Any, Optional

from django.core.exceptions import ValidationError
from django.utils.functional import Promise

_PLAIN = (str, Promise, int, float, Decimal, date, time)


def code_of(error: ValidationError, message: str, submitted: Any) -> Optional[dict[str, Any]]:
    """None for an error with no code. A param goes out only if the message shows it anyway."""
    if not error.code:
        return None
    given = error.params if isinstance(error.params, dict) else {}
    values = {str(submitted), str(given.get("value"))}
    params = {name: value if isinstance(value, int) else str(value) for name, value in given.items()
              if isinstance(value, _PLAIN) and _may_show(name, str(value), message, values)}
    return {"code": str(error.code), "params": params} if params else {"code": str(error.code)}


def _may_show(name: str, text: str, message: str, submitted: set[str]) -> bool:
    if name == "suggestion":
        return True
    if not text or (text in submitted and name != "limit_value"):
        return False
    return re.search(f"(?<![0-9A-Za-z]){re.escape(text)}(?![0-9A-Za-z])", message) is not None

"""What views import to answer checks."""
from .decorators import accepts_checks, answer_check, check_form
from .mixin import CheckFormMixin

__all__ = ["CheckFormMixin", "accepts_checks", "answer_check", "check_form"]

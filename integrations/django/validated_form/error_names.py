"""Finds the control that one of a form's errors is about."""
from typing import Any, Iterator, Mapping, Optional

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db.models import F, Q
from django.forms import BaseForm, MultiValueField

#: A form's field, by the name of a constraint, by the code of an error of the whole form, or by another field.
Names = Mapping[str, str]


def submitted_name(form: BaseForm, key: str, error: ValidationError, names: Names) -> Optional[str]:
    """None if the error is about the whole form."""
    constraints = _broken_constraints(form, error) if key == NON_FIELD_ERRORS else []
    code = [error.code] if key == NON_FIELD_ERRORS else []
    for candidate in (*(each.name for each in constraints), *code, form.add_prefix(key), key):
        named = names.get(candidate, "")
        if named in form.fields:
            return _name_of_field(form, named, error)
        if named in form.data:
            return named
    if key != NON_FIELD_ERRORS:
        return _name_of_field(form, key, error)
    fields = {name for each in constraints for name in _constrained_fields(each)}
    return _name_of_field(form, fields.pop(), error) if len(fields) == 1 and fields <= form.fields.keys() else None


def _broken_constraints(form: BaseForm, error: ValidationError) -> list[Any]:
    """An error doesn't name its constraint, so that is found by the message. Django validates them from 4.1 on."""
    instance: Any = getattr(form, "instance", None)
    by_model = instance.get_constraints() if hasattr(instance, "get_constraints") else ()
    unique_fields = tuple((error.params or {}).get("unique_check", ())) or None
    return [each for _, constraints in by_model for each in constraints
            if each.get_violation_error_message() in error.messages or getattr(each, "fields", ()) == unique_fields]


def _constrained_fields(constraint: Any) -> Iterator[str]:
    """The condition of a unique constraint only says which rows count."""
    subject = getattr(constraint, "fields", None) or getattr(constraint, "expressions", None)
    for each in subject or [getattr(constraint, "condition", None) or getattr(constraint, "check", None)]:
        # An exclusion constraint pairs each with an operator.
        each = each[0] if isinstance(each, (tuple, list)) else each
        yield from _fields_in(F(each) if isinstance(each, str) else each)


def _fields_in(expression: Any) -> Iterator[str]:
    if isinstance(expression, F):
        yield expression.name.split("__")[0]
    elif isinstance(expression, Q):
        for child in expression.children:
            yield from _fields_in([F(child[0]), child[1]] if isinstance(child, tuple) else child)
    elif isinstance(expression, (list, tuple)):
        for each in expression:
            yield from _fields_in(each)
    elif hasattr(expression, "get_source_expressions"):
        yield from _fields_in(expression.get_source_expressions())


def _name_of_field(form: BaseForm, key: str, error: ValidationError) -> str:
    """A widget in several parts submits none under the field's own name. The error goes to the part at fault."""
    name = form.add_prefix(key)
    field: Any = form.fields.get(key)
    widget = getattr(field, "widget", None)
    parts = zip(getattr(widget, "widgets_names", ()), getattr(widget, "widgets", ()))
    seen = {index: name + suffix for index, (suffix, part) in enumerate(parts) if not part.is_hidden}
    at_fault = [seen[index] for index in _parts_at_fault(form, key, error) if index in seen]
    # By the field's own name, the browser finds parts that are numbered from 0, and marks them all.
    others = () if seen.get(0) == f"{name}_0" else seen.values()
    return next((each for each in (name, *at_fault, *others) if each in form.data), name)


def _parts_at_fault(form: BaseForm, key: str, error: ValidationError) -> Iterator[int]:
    field: Any = form.fields.get(key)
    if not isinstance(field, MultiValueField) or not isinstance(form[key].data, list):
        return
    parts = list(enumerate(zip(field.fields, form[key].data)))
    for index, (part, value) in parts:
        try:
            part.clean(value)
        except ValidationError as own:
            if set(error.messages) <= set(own.messages):
                yield index
    if error.code in ("required", "incomplete", "invalid_date", "invalid_time"):
        yield from (index for index, (_, value) in parts if value in field.empty_values)

import { dayOf } from '../../rules/library/date.js';
import { toList } from '../../rules/value.js';
import { phrase } from '../../rules/wording.js';
import { element, escapeHtml, type Attributes } from './html.js';

/** A value that is its own label, `[value, label]`, or `{ value, label }`. */
export type Choice =
  string | number | readonly [string | number, string] | { value: string | number; label: string };

/** Everything that the markup of a field's controls is made from. */
export interface ControlPlan {
  type: string;
  id: string;
  name: string;
  label: string;
  list: boolean;
  locale: string;
  value: unknown;
  choices: readonly Choice[];
  /** What a ticked box sends. */
  checkedValue: string;
  /** Markup that goes between the label and the control. */
  hint: string;
  attributes: Attributes;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return dayOf(value);
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof value) ? String(value) : '';
}

/** For `datetime-local`. A time with no zone is read back as the server's local time. */
function localTimeOf(value: unknown): string {
  if (!(value instanceof Date) || !dayOf(value)) return textOf(value);
  const shifted = new Date(value.getTime() - value.getTimezoneOffset() * 60_000);
  return shifted.toISOString().replace(/(:00)?\.\d+Z$/, '');
}

function readChoices(
  choices: readonly Choice[],
  current: unknown,
): { value: string; label: string; chosen: boolean }[] {
  const chosen = toList(current).map(textOf);
  return choices.map((choice) => {
    const [value, label] =
      typeof choice !== 'object'
        ? [choice, choice]
        : 'value' in choice
          ? [choice.value, choice.label]
          : choice;
    return { value: String(value), label: escapeHtml(String(label)), chosen: chosen.includes(String(value)) };
  });
}

function select(attributes: Attributes, choices: readonly Choice[], current: unknown): string {
  const read = readChoices(choices, current);
  const options = read.map(({ value, label, chosen }) =>
    element('option', { value, selected: chosen }, label),
  );
  const needsBlank = !attributes.multiple && !read.some(({ value }) => value === '');
  return element('select', attributes, (needsBlank ? '<option value=""></option>' : '') + options.join(''));
}

function fieldset({ label, hint }: ControlPlan, controls: readonly string[]): string {
  return element('fieldset', {}, element('legend', {}, escapeHtml(label)) + hint + controls.join('\n'));
}

function choiceGroup(plan: ControlPlan): string {
  const { type, id, name, attributes } = plan;
  const labels = readChoices(plan.choices, plan.value).map(({ value, label, chosen }, index) => {
    const input = element('input', {
      type,
      id: `${id}_${index}`,
      name,
      value,
      checked: chosen,
      ...attributes,
      'aria-required': undefined,
    });
    return element('label', {}, `${input} ${label}`);
  });
  return fieldset(plan, labels);
}

function dateParts(plan: ControlPlan): string {
  const { id, name, locale, attributes, value } = plan;
  const parts = Array.isArray(value) ? value.map(textOf) : textOf(value).split(/[-T]/);
  const [year = '', month = '', day = ''] = parts.map((part) => part.replace(/^0+(?=\d)/, ''));
  const part = (number: number): Attributes => ({
    id: `${id}_${number}i`,
    name: name.replace(/\]?$/, `(${number}i)$&`),
    ...attributes,
  });
  const monthName = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
  const months = Array.from({ length: 12 }, (_, index): Choice => [
    index + 1,
    monthName.format(Date.UTC(2000, index)),
  ]);

  const controls: Record<string, string> = {
    year: element('input', { type: 'text', inputmode: 'numeric', size: 4, value: year, ...part(1) }),
    month: select(part(2), months, month),
    day: select(
      part(3),
      Array.from({ length: 31 }, (_, index) => index + 1),
      day,
    ),
  };
  const order = new Intl.DateTimeFormat(locale).formatToParts(0).filter(({ type }) => type in controls);
  return fieldset(
    plan,
    order.map(({ type }) => element('label', {}, `${escapeHtml(phrase(locale, type))} ${controls[type]}`)),
  );
}

/** The label and controls of one field. */
export function controlsFor(plan: ControlPlan): string {
  const { type, id, name, value, list, hint } = plan;
  const attributes = { id, name, ...plan.attributes };
  const label = element('label', { for: id }, escapeHtml(plan.label));

  if (type === 'date-parts') return dateParts(plan);
  if (type === 'radio' || (type === 'checkbox' && list)) return choiceGroup(plan);
  if (type === 'checkbox') {
    const checked = value === true || textOf(value) === plan.checkedValue;
    return `${element('input', { type, value: plan.checkedValue, checked, ...attributes })} ${label}${hint}`;
  }
  if (type === 'select') return label + hint + select({ multiple: list, ...attributes }, plan.choices, value);
  // The parser drops a line break right after the start tag, which would otherwise be the person's own.
  if (type === 'textarea')
    return label + hint + element('textarea', attributes, `\n${escapeHtml(textOf(value))}`);

  const text = type === 'datetime-local' ? localTimeOf(value) : textOf(value);
  const echoed = type === 'password' || type === 'file' ? undefined : text || undefined;
  const input = element('input', { type, multiple: list && type === 'file', ...attributes, value: echoed });
  return type === 'hidden' ? input : label + hint + input;
}

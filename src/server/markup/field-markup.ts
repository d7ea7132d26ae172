import { baseName, parseName } from '../../protocol/names.js';
import type { MessageMap } from '../../protocol/wire.js';
import { attributeName } from '../../rules/messages.js';
import type { Rules } from '../../rules/rule.js';
import { isRecord, toList } from '../../rules/value.js';
import { controlsFor, type Choice } from './field-controls.js';
import { element, escapeHtml, type Attributes } from './html.js';

/** What a model needs to know of one field to write its markup. */
export interface FieldFacts {
  label: string | undefined;
  list: boolean;
  rules: Rules;
}

/** The options of a model's `field()`. */
export interface FieldOptions {
  /** Any `<input>` type, or `textarea`, `select`, or `date-parts`. By default `text`, or `password` by its name. */
  type?: string;
  /** Never written for a password or a file. For `date-parts`, also `[year, month, day]`. */
  value?: unknown;
  /** This field's messages, or all the `errors` that `validate()` gave. */
  errors?: string | readonly string[] | MessageMap | undefined;
  label?: string;
  hint?: string;
  /** For a select, radios or a list of checkboxes. By default the `inclusion` list. */
  options?: readonly Choice[];
  /** By default `model[attribute]`. */
  name?: string;
  id?: string;
  locale?: string;
  /** More attributes for the control. */
  attributes?: Attributes;
  /** More attributes for the `<validated-input>`. */
  wrapper?: Attributes;
}

const DATE_PARTS = ['(1i)', '(2i)', '(3i)', '(4i)', '(5i)', '(6i)'];

function ownErrors(errors: FieldOptions['errors'], names: readonly string[]): readonly string[] {
  if (!isRecord(errors)) return toList(errors);
  const map = errors;
  // Looked up and not searched for, since a page calls this for each of its fields.
  const spellings = (name: string): string[] => [
    name,
    `${name}[]`,
    ...DATE_PARTS.map((part) => name.replace(/\]?$/, `${part}$&`)),
  ];
  const key = names.flatMap(spellings).find((each) => Object.hasOwn(map, each));
  return key === undefined ? [] : toList(map[key]);
}

/** The escaped markup of a whole `<validated-input>`. */
export function fieldMarkup(
  model: string,
  attribute: string,
  facts: FieldFacts,
  options: FieldOptions,
): string {
  const { locale = 'en' } = options;
  const type =
    options.type?.toLowerCase() ?? (/password(_confirmation)?\]?$/i.test(attribute) ? 'password' : 'text');
  const { rules } = facts;
  const path = parseName(attribute);
  const list = facts.list || (type === 'checkbox' && options.options !== undefined);
  const base = baseName(options.name ?? `${model}${path.map((step) => `[${step}]`).join('')}`);
  const id = options.id ?? base.replace(/[^\p{L}\p{N}_-]+/gu, '_').replace(/_$/, '');
  const errors = ownErrors(options.errors, [base, attribute]).join('\n');

  const choices =
    options.options ??
    (isRecord(rules.inclusion) ? (rules.inclusion.in ?? rules.inclusion.within) : undefined);
  if (!Array.isArray(choices) && (type === 'select' || type === 'radio' || (type === 'checkbox' && list))) {
    throw new TypeError(
      `field(): ${model}.${attribute} needs "options", or an inclusion list, to be a ${type}`,
    );
  }
  const accepted = isRecord(rules.acceptance)
    ? toList(rules.acceptance.accept).find((each) => typeof each === 'string')
    : undefined;
  const describedBy = [
    options.attributes?.['aria-describedby'],
    options.hint && `${id}_hint`,
    errors && `${id}_message`,
  ];

  const controls = controlsFor({
    type,
    id,
    list,
    locale,
    name: options.name ?? (list ? `${base}[]` : base),
    label: options.label ?? facts.label ?? attributeName(locale, model, path.at(-1) ?? attribute),
    value: options.value,
    choices: Array.isArray(choices) ? (choices as Choice[]) : [],
    checkedValue: accepted ?? '1',
    hint: options.hint ? element('small', { id: `${id}_hint` }, escapeHtml(options.hint)) : '',
    attributes: {
      // Not `required`: the rule stands once, in `rules`, with the server's wording.
      'aria-required': type !== 'hidden' && (rules.presence ?? rules.acceptance) ? 'true' : undefined,
      'aria-invalid': errors ? 'true' : undefined,
      ...options.attributes,
      'aria-describedby': describedBy.filter(Boolean).join(' ') || undefined,
    },
  });

  const wrapper = {
    rules: Object.keys(rules).length > 0 && JSON.stringify(rules),
    error: errors || undefined,
    ...options.wrapper,
  };
  // The error stands in the page too, for those without JavaScript. The element takes this node over.
  const message = errors
    ? element('span', { slot: 'message', id: `${id}_message`, 'data-validated': 'own' }, escapeHtml(errors))
    : '';
  return element('validated-input', wrapper, controls + message);
}

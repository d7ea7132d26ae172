import { findMessage, lookUp, modelName, type Found } from './messages.js';
import type { CustomRule, Template } from './extensions.js';
import type { DateFault, DetailedError, Failure, Options, Subject, Value } from './rule.js';
import { isRecord, toText } from './value.js';

const pluralRules = new Map<string, Intl.PluralRules>();
let lastPlural = { count: NaN, locale: '', category: 'other' as Intl.LDMLPluralRule };

function pluralOf(count: number, locale: string): Intl.LDMLPluralRule {
  if (!pluralRules.has(locale)) {
    try {
      pluralRules.set(locale, new Intl.PluralRules(locale));
    } catch {
      // A malformed `lang` must not cost the person their message.
    }
  }
  // Asking costs more than the rest of a message, and a long form asks the same many times over.
  if (lastPlural.count !== count || lastPlural.locale !== locale) {
    lastPlural = { count, locale, category: pluralRules.get(locale)?.select(count) ?? 'other' };
  }
  return lastPlural.category;
}

/** Picks the plural form and fills it in one pass, so that a value which looks like a placeholder stays text. */
export function fill({ template, locale }: Found, valueOf: (placeholder: string) => unknown): string {
  let text = template;
  if (typeof text !== 'string') {
    const count = Number(valueOf('count'));
    text = (count === 0 ? text.zero : undefined) ?? text[pluralOf(count, locale)] ?? text.other ?? '';
  }
  if (!text.includes('%')) return text;
  return text.replace(/%%|%\{(\w+)\}/g, (whole, name?: string) =>
    name ? String((valueOf(name) as string | number | undefined) ?? whole) : '%',
  );
}

/** The template that a rule's own options give for one kind of error. */
export function templateFor(type: string, options: Options): Template | undefined {
  const ofLength = /^(too_short|too_long|wrong_length)$/.test(type) ? options[type] : undefined;
  const template =
    options.message ?? ofLength ?? (isRecord(options.messages) ? options.messages[type] : undefined);
  return typeof template === 'string' || isRecord(template) ? template : undefined;
}

export function wordFailure(
  failure: Failure,
  { options, rule }: { options: Options; rule?: CustomRule | undefined },
  value: Value,
  subject: Subject,
  onPlaceholder?: (placeholder: string) => void,
): DetailedError {
  const { type = 'invalid', message } = failure;
  const params = paramsOf(failure);
  if (message !== undefined) return { type, message, params };

  const { locale, dateFault } = subject;
  if (dateFault && ['blank', 'invalid', 'date_format'].includes(type))
    return { type, message: wordDateFault(dateFault, locale), params };

  const own = templateFor((failure.wordedAs as string | undefined) ?? type, options);
  const fallback = rule?.messages?.[type];
  const found =
    own !== undefined
      ? { template: own, locale }
      : (findMessage(type, subject) ??
        (fallback ? { template: fallback, locale } : findMessage('invalid', subject)));

  const valueOf = (placeholder: string): unknown => {
    onPlaceholder?.(placeholder);
    if (failure[placeholder] !== undefined) return failure[placeholder];
    if (placeholder === 'value') return toText(value);
    if (placeholder === 'attribute') return subject.label;
    if (placeholder === 'model') return modelName(locale, subject.model);
    if (options[placeholder] !== undefined) params[placeholder] = options[placeholder];
    return options[placeholder];
  };
  return { type, message: found ? fill(found, valueOf) : type, params };
}

/** A failure's placeholders, less the value that was submitted. */
function paramsOf(failure: Failure): Record<string, unknown> {
  const params: Record<string, unknown> = {};
  for (const name in failure) {
    const value = failure[name];
    if (value === undefined || ['type', 'message', 'wordedAs', 'value'].includes(name)) continue;
    // A numeric limit is kept as Ruby would print it.
    params[name] = name === 'count' && String(Number(value)) === value ? Number(value) : value;
  }
  return params;
}

function wordDateFault({ part, problem }: DateFault, locale: string): string {
  return phrase(locale, `part_${problem}`, { part: phrase(locale, part) });
}

/** One of the elements' own strings, from under `validated_form`; empty if no catalogue has it. */
export function phrase(
  locale: string,
  key: string,
  values: Options | ((placeholder: string) => unknown) = {},
): string {
  const found = lookUp(locale, [['validated_form', ...key.split('.')]]);
  return found
    ? fill(found, typeof values === 'function' ? values : (placeholder) => values[placeholder])
    : '';
}

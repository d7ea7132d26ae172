import type { Options } from '../../rules/rule.js';
import { isRecord, toList } from '../../rules/value.js';

const COMMON = [
  'message',
  'messages',
  'allow_blank',
  'allow_nil',
  'on',
  'except_on',
  'if',
  'unless',
  'browser',
  'warning',
  'only_for',
  'strict',
];

/** Each rule's own options, and the message keys that it can report. */
export const RULE_FACTS: Readonly<Record<string, { options: readonly string[]; types: readonly string[] }>> =
  (() => {
    const lengths = ['too_short', 'too_long', 'wrong_length'];
    const comparisons = [
      'greater_than',
      'greater_than_or_equal_to',
      'equal_to',
      'less_than',
      'less_than_or_equal_to',
      'other_than',
      'odd',
      'even',
      'in',
    ];
    return {
      presence: { options: [], types: ['blank'] },
      absence: { options: [], types: ['present'] },
      acceptance: { options: ['accept'], types: ['accepted'] },
      confirmation: { options: ['case_sensitive'], types: ['confirmation'] },
      date: { options: [], types: ['invalid', 'date_format'] },
      exclusion: { options: ['in', 'within'], types: ['exclusion'] },
      inclusion: { options: ['in', 'within'], types: ['inclusion'] },
      file: {
        options: ['min_size', 'max_size', 'type'],
        types: ['file_too_small', 'file_too_large', 'file_type'],
      },
      format: { options: ['with', 'without', 'flags', 'multiline'], types: ['invalid'] },
      length: { options: ['is', 'minimum', 'maximum', 'in', 'within', ...lengths], types: lengths },
      numericality: {
        options: ['only_integer', ...comparisons],
        types: ['not_a_number', 'not_an_integer', ...comparisons],
      },
      uniqueness: { options: ['taken'], types: ['taken'] },
      validate: { options: ['with'], types: [] },
      warn: { options: ['with'], types: [] },
    };
  })();

/** A misspelt option would otherwise be a rule that silently passes. */
export function assertOptions(name: string, options: Options): void {
  const own = Object.hasOwn(RULE_FACTS, name) ? RULE_FACTS[name]?.options : undefined;
  const unknown = own && Object.keys(options).find((key) => !own.includes(key) && !COMMON.includes(key));
  if (unknown)
    throw new Error(
      `"${name}" has no option "${unknown}"${own.length ? `; its own are ${own.join(', ')}` : ''}`,
    );

  const { message } = options;
  if (message !== undefined && typeof message !== 'string' && !isRecord(message))
    throw new Error(`the message of "${name}" must be a text`);
  for (const key of ['if', 'unless']) {
    if (!['undefined', 'function', 'string'].includes(typeof options[key]))
      throw new Error(`"${key}" must be a function or a field's name`);
  }
  for (const key of ['on', 'except_on']) {
    if (toList(options[key]).some((context) => typeof context !== 'string'))
      throw new Error(`"${key}" must name one context or several`);
  }
}

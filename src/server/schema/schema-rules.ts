import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Options, Rules } from '../../rules/rule.js';
import { isThenable } from '../../rules/value.js';
import type { Shape } from './shape.js';

/** Texts that every library measures alike, and that a hidden `trim()` leaves alone. */
const PLAIN_TEXT = '^(?!\\s)[^\\ud800-\\udfff]*(?<!\\s)$';
/** Numbers that Ruby's reading and JavaScript's agree on. */
const PLAIN_NUMBER = '^-?\\d{1,9}(\\.\\d{0,5}[1-9])?$';

/** A rule that JSON Schema suggests, with values that must break it and one that just keeps it. */
interface Candidate {
  name: string;
  /** The message key of its error. */
  type: string;
  options: Options;
  breaking: readonly unknown[];
  keeping?: unknown;
}

function textCandidates({ minLength: least, maxLength: most, enum: members }: Options): Candidate[] {
  const candidates: Candidate[] = [];
  const bound = (options: Options, length: number, step: number): void => {
    const lengths = [length + step, length + 2 * step].filter((each) => each >= 0);
    // Spaces and dashes expose a schema that strips them before it measures.
    const breaking = lengths.flatMap((each) => [
      'a'.repeat(each),
      'a1 -'.repeat(each).slice(0, each).replace(/ $/, 'A'),
    ]);
    candidates.push({
      name: 'length',
      type: step < 0 ? 'too_short' : 'too_long',
      options: { ...options, only_for: PLAIN_TEXT },
      breaking,
      keeping: 'a'.repeat(length),
    });
  };
  if (typeof least === 'number' && least > 0 && least < 1e5) bound({ minimum: least }, least, -1);
  if (typeof most === 'number' && most < 1e5) bound({ maximum: most }, most, 1);
  if (Array.isArray(members) && members.every((member) => typeof member === 'string')) {
    const near = members.flatMap((member) => [member.toUpperCase(), member.toLowerCase(), `${member}?`]);
    const breaking = near.filter((text) => !members.includes(text));
    candidates.push({
      name: 'inclusion',
      type: 'inclusion',
      options: { in: members, only_for: PLAIN_TEXT },
      breaking,
      keeping: members[0],
    });
  }
  return candidates;
}

function numberCandidates(json: Options): Candidate[] {
  const bounds = [
    ['minimum', 'greater_than_or_equal_to', -1, 0],
    ['exclusiveMinimum', 'greater_than', -1, 1],
    ['maximum', 'less_than_or_equal_to', 1, 0],
    ['exclusiveMaximum', 'less_than', 1, -1],
  ] as const;
  const candidates = bounds.flatMap(([keyword, option, outward, inward]): Candidate[] => {
    const limit = json[keyword];
    if (typeof limit !== 'number' || !new RegExp(PLAIN_NUMBER).test(String(limit))) return [];
    const options = { [option]: limit, only_for: PLAIN_NUMBER };
    return [
      {
        name: 'numericality',
        type: option,
        options,
        breaking: [limit + outward, limit + 2 * outward],
        keeping: limit + inward,
      },
    ];
  });
  const integer = {
    name: 'numericality',
    type: 'not_an_integer',
    options: { only_integer: true, only_for: PLAIN_NUMBER },
    breaking: [1.5, 2.5],
    keeping: 2,
  };
  return json.type === 'integer' ? [integer, ...candidates] : candidates;
}

/** The field's messages for a value; `undefined` if it must be waited for. */
function probe(schema: StandardSchemaV1, value: unknown): string[] | undefined {
  const result = schema['~standard'].validate(value);
  if (!isThenable(result)) return result.issues?.map(({ message }) => message) ?? [];
  Promise.resolve(result).catch(() => undefined);
  return undefined;
}

/**
 * JSON Schema hides transforms, fallbacks and messages. So the schema itself is tried on values that break the
 * rule: if one passes, the rule stays on the server, and if all draw one message, that message goes along.
 */
function confirm(
  { breaking, keeping }: Candidate,
  schema: StandardSchemaV1 | undefined,
): { message?: string } | undefined {
  const kept = schema && probe(schema, keeping);
  if (!kept) return {};
  const answers = breaking.map((value) => probe(schema, value) ?? []);
  if (answers.some((messages) => !messages.length)) return undefined;
  const own = answers[0]?.filter(
    (message) => !kept.includes(message) && answers.every((messages) => messages.includes(message)),
  );
  return own?.length === 1 ? { message: own.join().replaceAll('%', '%%') } : {};
}

/** The user's functions weren't written for these values, so one may throw. That only costs the rule. */
function tryToConfirm(
  candidate: Candidate,
  schema: StandardSchemaV1 | undefined,
): { message?: string } | undefined {
  try {
    return confirm(candidate, schema);
  } catch {
    return undefined;
  }
}

/** The constraints of one field that the browser can reproduce exactly. Patterns lose their flags, so stay behind. */
export function schemaRules(
  { json = {}, type }: Shape,
  own: StandardSchemaV1 | undefined,
  mayBeBlank: boolean,
): Rules {
  const rules: Record<string, Options> = {};
  for (const candidate of type === 'string'
    ? textCandidates(json)
    : type === 'number'
      ? numberCandidates(json)
      : []) {
    const confirmed = tryToConfirm(candidate, own);
    if (!confirmed) continue;
    const earlier = rules[candidate.name];
    rules[candidate.name] = {
      ...earlier,
      ...candidate.options,
      ...(mayBeBlank && { allow_blank: true }),
      ...(confirmed.message && {
        messages: { ...(earlier?.messages as Options), [candidate.type]: confirmed.message },
      }),
    };
  }
  return rules;
}

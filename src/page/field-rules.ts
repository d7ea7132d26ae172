import { nameOf } from '../dom/controls.js';
import { features } from '../dom/features.js';
import type { Field } from '../dom/field.js';
import { warn } from '../dom/warn.js';
import type { FieldRule } from '../engine/page.js';
import { unwrapJson } from '../protocol/issues.js';
import { getOrInsert } from '../collections/maps.js';
import { registry } from '../rules/registry.js';
import { isRecord } from '../rules/value.js';

/** Stands in for rules that can't be run here, so that the field is never called valid on their account. */
const LEFT_TO_SERVER: FieldRule = {
  name: '',
  options: {},
  run: () => undefined,
  describe: ({ type }) => ({ type, message: type }),
};

const UNREADABLE = [
  { ...LEFT_TO_SERVER, problem: 'rules must be a JSON object, such as {"presence": true}' },
];

/** So that a page which keeps writing new rules doesn't fill the memory. */
const MAX_TEXTS = 2000;

/** The rows of a form repeat the same text, so each text is compiled once. */
const byText = new Map<unknown, readonly FieldRule[]>();
let byObject = new WeakMap<object, readonly FieldRule[]>();
let version = 0;

/** A field's rules. `early` holds back the warnings that a later script could still make untrue. */
export function rulesOf(field: Field, early = false): readonly FieldRule[] {
  const given = field.element?.rules;
  if (!given) return [];
  if (version !== registry.version || byText.size > MAX_TEXTS) {
    byText.clear();
    byObject = new WeakMap();
    version = registry.version;
  }
  const steps = getOrInsert(typeof given === 'object' ? byObject : byText, given as object, () => {
    const rules = typeof given === 'string' ? unwrapJson(given) : given;
    return isRecord(rules) ? (features.compileRules?.(rules) ?? [LEFT_TO_SERVER]) : UNREADABLE;
  });
  for (const { problem } of early && steps !== UNREADABLE ? [] : steps)
    if (problem)
      warn(
        field.anchor,
        `for "${field.controls.map(nameOf).find(Boolean)}": ${problem}. The server decides.`,
      );
  return steps;
}

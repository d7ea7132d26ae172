import { parseName } from '../../protocol/names.js';
import { isAsyncFunction } from '../../rules/step.js';
import { isRecord, isThenable } from '../../rules/value.js';
import { wordFailure } from '../../rules/wording.js';
import type { CheckAnswer, ModelCheck, Values } from './declarations.js';
import { FieldScope } from './field-scope.js';
import { readFailures } from './fields.js';
import type { Findings } from './findings.js';
import type { Run } from './run.js';
import type { Submitted } from './validator.js';

/** Runs a model's `validate` option. With `only`, errors about other attributes are dropped. */
export function runModelCheck(
  check: ModelCheck<Values>,
  model: string,
  submitted: Submitted,
  only: ReadonlySet<string> | undefined,
  run: Run,
  findings: Findings,
): void {
  const { values } = submitted;
  const scope = new FieldScope(run, model, values);
  const record = (answer: unknown): void => {
    if (!answer) return;
    for (const [key, given] of Object.entries(isRecord(answer) ? answer : { '': answer })) {
      const path = key ? parseName(key) : [];
      if (path[0] !== undefined && only?.has(path[0]) === false) continue;
      const target = path.length ? submitted.placeOf(path) : undefined;
      if (run.sentOnly && target && !target.wasSent) continue;
      // `{ title: tooLong && 'is too long' }` gives false for no error.
      const failures = readFailures((given as CheckAnswer) || undefined);
      findings.add(
        'errors',
        target,
        failures.map((failure) => wordFailure(failure, { options: {} }, null, scope)),
      );
    }
  };

  if (isAsyncFunction(check)) return run.defer(async () => record(await check(values, scope)));
  const answer = check(values, scope);
  if (isThenable(answer)) run.adopt(Promise.resolve(answer).then(record));
  else record(answer);
}

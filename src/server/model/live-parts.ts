// What a model gives a check's reply beside its messages.
import { isIndex, parseName } from '../../protocol/names.js';
import { isAsyncFunction } from '../../rules/step.js';
import { isThenable } from '../../rules/value.js';
import type { ModelContext, ModelOptions, Values } from './declarations.js';
import { FieldScope } from './field-scope.js';
import type { Run } from './run.js';
import type { Submitted } from './validator.js';

export interface LiveParts {
  outputs?: Record<string, unknown>;
  html?: string;
}

/** Adds a model's outputs and markup to `parts`, by the time that the run has settled. */
export function addLiveParts(
  parts: LiveParts,
  model: string,
  options: ModelOptions,
  submitted: Submitted,
  run: Run,
): void {
  const scope = new FieldScope(run, model, submitted.values);
  function call<Result>(
    make: (values: Values, context: ModelContext) => Result,
    take: (result: Awaited<Result>) => void,
  ): void {
    if (isAsyncFunction(make)) return run.defer(async () => take(await make(submitted.values, scope)));
    const result = make(submitted.values, scope);
    if (isThenable(result)) run.adopt(Promise.resolve(result).then(take));
    else take(result as Awaited<Result>);
  }

  /** A number counts the rows of `values`, and the page knows each row by the key that it was sent under. */
  function entriesOf(node: unknown, path: readonly string[], key?: string): [string, unknown][] {
    if (typeof node === 'object' && node !== null && !('toJSON' in node))
      return Object.entries(node).flatMap(([name, child]) =>
        entriesOf(child, [...path, ...parseName(name)], path.length ? undefined : name),
      );
    const name = path.some(isIndex) ? withoutModel(submitted.placeOf(path).name, model) : key;
    return [[name ?? path.join('.'), typeof node === 'bigint' ? String(node) : node]];
  }

  if (options.outputs)
    call(
      options.outputs,
      (outputs) =>
        (parts.outputs = { ...parts.outputs, ...Object.fromEntries(entriesOf(outputs ?? {}, [])) }),
    );
  if (options.html) call(options.html, (html) => (parts.html = `${parts.html ?? ''}${html}`));
}

function withoutModel(name: string, model: string): string {
  return name.startsWith(`${model}[`) ? name.slice(model.length + 1).replace(']', '') : name;
}

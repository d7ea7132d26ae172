import { compileStep, expandOptions, isConditional } from '../../rules/library/compile.js';
import { isAsyncFunction, type Step } from '../../rules/step.js';
import { farPastOf } from '../../rules/library/length.js';
import { readNormalizer, type Normalizer } from '../../rules/library/normalize.js';
import { registry } from '../../rules/registry.js';
import {
  PASS,
  type DetailedError,
  type Failure,
  type Finding,
  type Options,
  type Scope,
  type Value,
} from '../../rules/rule.js';
import { isBlank, isRecord, isThenable, toList, toText } from '../../rules/value.js';
import type {
  CheckAnswer,
  FieldCheck,
  FieldDeclaration,
  ModelContext,
  TakenCheck,
  Values,
} from './declarations.js';
import { assertOptions } from './rule-options.js';

/** A rule's scope on the server also serves the model's own functions. */
export type ServerScope = Scope & ModelContext;

export interface ServerStep extends Step {
  /** It is the model's own code, which no browser can run. */
  readonly serverOnly?: boolean;
  /** Known to be asynchronous, from its declaration or from an earlier call. */
  waits: boolean;
  readonly conditional: boolean;
  /** Its last message that quoted no value, which is most likely its next one too. */
  worded?: { locale: string; version: number; type: string; count: unknown; error: DetailedError };
}

export interface Field {
  readonly attribute: string;
  readonly kind: 'value' | 'list' | 'rows' | 'group';
  readonly label: string | undefined;
  readonly steps: readonly ServerStep[];
  readonly children: readonly Field[];
  readonly success: FieldDeclaration['success'];
  readonly confirmed: boolean;
  readonly normalize: Normalizer | undefined;
  /** The names of its steps, unless it is a function. */
  readonly normalizeSteps: readonly string[] | undefined;
  /** A longer text is refused on its length alone, if that rule applies. */
  readonly farLength: number;
}

export function readFailures(given: CheckAnswer): readonly Failure[] {
  if (given === true) return PASS;
  if (given === false) return [{ type: 'invalid' }];
  return toList(given)
    .filter(Boolean)
    .map((error) => (typeof error === 'string' ? { type: 'invalid', message: error } : error));
}

type BareStep = Omit<ServerStep, 'conditional'>;

function uniquenessStep(options: Options): BareStep {
  if (typeof options.taken !== 'function') throw new Error('"uniqueness" needs a function in "taken"');
  const taken = options.taken as TakenCheck<Values>;
  const run = async (value: Value, scope: Scope): Promise<Finding> =>
    (await taken(toText(value), scope as ServerScope)) ? [{ type: 'taken' }] : PASS;
  // Always counted as a check that waits: even a synchronous one tells a stranger what exists.
  return { name: 'uniqueness', options, run, serverOnly: true, waits: true };
}

function functionStep(name: string, options: Options): BareStep {
  if (typeof options.with !== 'function') throw new Error(`"${name}" needs a function`);
  const check = options.with as FieldCheck<Values>;
  // `isOdd && 'That is odd'` gives false for no warning.
  const read = (answer: CheckAnswer): Finding => readFailures(name === 'warn' ? answer || undefined : answer);
  const run: Step['run'] = (value, scope) => {
    if ((options.allow_nil && value === null) || (options.allow_blank && isBlank(value))) return PASS;
    const answer = check(value, scope as ServerScope);
    return isThenable(answer) ? Promise.resolve(answer).then(read) : read(answer);
  };
  return {
    name,
    options: name === 'warn' ? { ...options, warning: true } : options,
    run,
    serverOnly: true,
    waits: isAsyncFunction(check),
  };
}

function readStep(name: string, options: Options): BareStep {
  assertOptions(name, options);
  if (name === 'uniqueness') return uniquenessStep(options);
  if (name === 'validate' || name === 'warn') return functionStep(name, options);
  const step = compileStep(name, options);
  if (step.problem) throw new Error(step.problem);
  return { ...step, waits: isAsyncFunction(step.rule?.check) };
}

export function isLengthLimit({ name, options }: ServerStep): boolean {
  return name === 'length' && !options.warning;
}

function checked(normalize: Normalizer, where: string): Normalizer {
  return (text) => {
    const result: unknown = normalize(text);
    if (typeof result !== 'string') throw new TypeError(`${where}: "normalize" must return a text, at once`);
    return result;
  };
}

/** Compiles a model's fields. Throws, naming the field, for any rule that could not run. */
export function readFields(declarations: unknown, owner: string): Field[] {
  if (!isRecord(declarations))
    throw new TypeError(`defineModel: ${owner} needs an object of fields, or a Standard Schema`);
  return Object.entries(declarations).map(([attribute, declaration]): Field => {
    const where = `${owner}.${attribute}`;
    if (!isRecord(declaration))
      throw new TypeError(`defineModel: ${where} needs an object of rules, even if it is empty`);
    if (/[[\].]|^$|^__proto__$/.test(attribute))
      throw new TypeError(`defineModel: ${where} is no attribute name; nest with "fields" or "rows"`);

    const { label, list, rows, fields, success, ...others } = declaration as FieldDeclaration;
    // An app may have a rule of its own by that name.
    const { normalize, ...rest } = registry.rules.has('normalize') ? ({} as FieldDeclaration) : others;
    const rules = normalize ? rest : others;
    const nested = rows ?? fields;
    const children = nested ? readFields(nested, where) : [];
    try {
      const steps = Object.entries(rules).flatMap(([name, given]) =>
        expandOptions(name, given).map((options) => ({
          ...readStep(name, options),
          conditional: isConditional(options),
        })),
      );
      const kind = rows ? 'rows' : fields ? 'group' : list ? 'list' : 'value';
      return {
        attribute,
        kind,
        label,
        steps,
        children,
        success,
        confirmed: steps.some(({ name }) => name === 'confirmation'),
        normalize:
          normalize &&
          (typeof normalize === 'function' ? checked(normalize, where) : readNormalizer(normalize)),
        normalizeSteps: typeof normalize === 'function' ? undefined : normalize && toList(normalize),
        farLength: Math.min(...steps.filter(isLengthLimit).map(({ options }) => farPastOf(options))),
      };
    } catch (cause) {
      throw new TypeError(`defineModel: ${where}: ${(cause as Error).message}`, { cause });
    }
  });
}

import { registry } from '../../rules/registry.js';
import { PASS, type Finding, type Options, type Value } from '../../rules/rule.js';
import { isBlank, toList, isThenable } from '../../rules/value.js';
import { wordFailure } from '../../rules/wording.js';
import type { FieldFacts } from '../markup/field-markup.js';
import type { ModelContext, ModelOptions, Values } from './declarations.js';
import { exportRules } from './export-rules.js';
import { FieldScope } from './field-scope.js';
import { isLengthLimit, readFields, type Field, type ServerStep } from './fields.js';
import type { Findings, Worded } from './findings.js';
import { overLimit, type Budget } from './limits.js';
import { pickValues, type Submitted, type Validator } from './validator.js';
import { placeAt, type Place } from './place.js';
import { normalized, readGroup, sentValuesOf, type Group, type Reading } from './read-values.js';
import type { Run } from './run.js';

function wordAll(found: Finding, step: ServerStep, value: Value, scope: FieldScope): Worded[] {
  return (found ?? PASS).map((failure) => {
    const { type, count } = failure;
    const { worded } = step;
    const { locale } = scope;
    const { version } = registry;
    // Only a built-in rule is known to have no params but those that its message shows.
    const isBuiltIn = !step.rule && (!step.serverOnly || step.name === 'uniqueness');
    let reusable = isBuiltIn && failure.wordedAs === undefined && !scope.dateFault;
    if (
      reusable &&
      worded?.type === type &&
      worded.count === count &&
      worded.locale === locale &&
      worded.version === version
    )
      return worded.error;

    const error = wordFailure(
      failure,
      step,
      value,
      scope,
      (placeholder) => (reusable &&= placeholder === 'count'),
    );
    if (reusable) step.worded = { locale, version, type, count, error };
    return error;
  });
}

function holds(condition: unknown, scope: ModelContext): boolean {
  if (typeof condition === 'string') {
    const value = (scope.values[condition] ?? null) as Value;
    return !isBlank(value) && value !== '0' && value !== 'false';
  }
  const answer = (condition as (context: ModelContext) => unknown)(scope);
  if (!isThenable(answer)) return Boolean(answer);
  Promise.resolve(answer).catch(() => undefined);
  throw new TypeError('"if" and "unless" must answer at once. Wait inside a "validate" function.');
}

function applies(options: Options, scope: ModelContext): boolean {
  if (options.on !== undefined && !toList(options.on).includes(scope.context)) return false;
  if (options.except_on !== undefined && toList(options.except_on).includes(scope.context)) return false;
  return (
    (options.if === undefined || holds(options.if, scope)) &&
    (options.unless === undefined || !holds(options.unless, scope))
  );
}

/** A text far past its maximum gets only that rule. A pattern could take seconds on it. */
function stepsFor({ steps, farLength }: Field, value: Value, scope: FieldScope): readonly ServerStep[] {
  if (typeof value !== 'string' || value.length <= farLength) return steps;
  const refuses = (step: ServerStep): boolean =>
    isLengthLimit(step) &&
    applies(step.options, scope) &&
    Boolean((step.run(value, scope, false) as Finding)?.length);
  const refusing = steps.filter(refuses);
  return refusing.length ? refusing : steps;
}

/** Spends a field on each that a row lacks. Tells how many of those a rule wants filled. */
function countMissing(fields: readonly Field[], place: Place, budget: Budget): number {
  let count = 0;
  for (const { attribute, kind, children, steps } of fields) {
    const isMissing = !place.sent?.children?.has(attribute);
    if (isMissing) budget.spend();
    if (kind === 'group') count += countMissing(children, place.nested(attribute), budget);
    else if (kind === 'rows')
      for (const row of place.nested(attribute).rows) count += countMissing(children, row, budget);
    else if (isMissing && steps.some(({ name }) => name === 'presence')) count++;
  }
  return count;
}

/** Validates by a model's declared rules. */
export class RuleValidator implements Validator {
  readonly attributes: readonly string[];
  readonly #model: string;
  readonly #fields: readonly Field[];
  readonly #options: ModelOptions;

  constructor(model: string, declarations: unknown, options: ModelOptions) {
    this.#model = model;
    this.#fields = readFields(declarations, model);
    this.#options = options;
    this.attributes = this.#fields.map(({ attribute }) => attribute);
  }

  validate(place: Place, run: Run, findings: Findings, only?: ReadonlySet<string>): { values: Values } {
    if (countMissing(this.#fields, place, run.budget) > run.limits.missingFields)
      throw overLimit('missingFields', run.limits);
    const group = readGroup(this.#fields, place);
    for (const reading of group.readings) {
      if (only?.has(reading.field.attribute) ?? true) this.#validateField(reading, group, run, findings);
    }
    const values = run.sentOnly ? sentValuesOf(group) : group.values;
    return { values: only ? pickValues(values, only) : values };
  }

  validateAcross(place: Place, run: Run, findings: Findings, except: string): void {
    const group = readGroup(this.#fields, place);
    for (const reading of group.readings) {
      const steps = reading.field.steps.filter(
        ({ name, options }) => name === 'validate' || (options.if ?? options.unless),
      );
      if (reading.field.attribute === except || !steps.length) continue;
      this.#validateField(
        { ...reading, field: { ...reading.field, steps }, nested: [] },
        group,
        run,
        findings,
      );
    }
  }

  read(place: Place): Submitted {
    return { values: readGroup(this.#fields, place).values, placeOf: (path) => placeAt(place, path) };
  }

  describe(path: readonly string[], locale: string): FieldFacts | undefined {
    let fields = this.#fields;
    let field: Field | undefined;
    for (const step of path) {
      const named = fields.find(({ attribute }) => step === attribute || step === `${attribute}_attributes`);
      if (!named && field?.kind === 'rows') continue;
      if (!named) {
        const confirms = fields.some(
          ({ attribute, confirmed }) => confirmed && step === `${attribute}_confirmation`,
        );
        return confirms ? { label: undefined, list: false, rules: {} } : undefined;
      }
      field = named;
      fields = named.children;
    }
    if (!field || (field.kind === 'rows' && !path.at(-1)?.startsWith(field.attribute))) return undefined;
    const rules = exportRules(field, this.#model, locale, this.#options.conditionalRules === 'browser');
    return { label: field.label, list: field.kind === 'list', rules };
  }

  #validateField(reading: Reading, group: Group, run: Run, findings: Findings): void {
    const { field, place, value } = reading;
    if (run.sentOnly && !reading.sent) return;
    const scope = new FieldScope(run, this.#model, group.values, field);
    const confirming = field.confirmed ? group.place.at(`${field.attribute}_confirmation`) : undefined;
    scope.confirmation = confirming && normalized(field, confirming.last);
    scope.dateFault = reading.dateFault;

    let invalid = false;
    for (const step of stepsFor(field, value, scope)) {
      // A value that is blank or already refused isn't worth a look-up.
      if (step.name === 'uniqueness' && (invalid || isBlank(value))) continue;
      if (step.conditional && !applies(step.options, scope)) continue;
      const found = step.waits ? undefined : step.run(value, scope, invalid);
      if (found === PASS) continue;

      const kind = step.options.warning ? 'warnings' : 'errors';
      const target = step.name === 'confirmation' ? confirming : place;
      if (step.waits || found instanceof Promise) {
        const entry = findings.add(kind, target);
        const finish = async (): Promise<void> => {
          entry.messages = wordAll(await (found ?? step.run(value, scope, invalid)), step, value, scope);
        };
        step.waits = true;
        if (found) run.adopt(finish());
        else run.defer(finish);
      } else if (found?.length) {
        findings.add(kind, target, wordAll(found, step, value, scope));
        invalid ||= kind === 'errors' && target === place;
      }
    }

    if (reading.malformed && !invalid) {
      findings.add('errors', place, [wordFailure({ type: 'invalid' }, { options: {} }, value, scope)]);
    }
    if (field.success && !invalid && !isBlank(value)) {
      const message = typeof field.success === 'string' ? field.success : field.success(value, scope);
      findings.add(
        'success',
        place,
        toList(message).map((each) => ({ message: each })),
      );
    }
    for (const nested of reading.nested) {
      for (const inner of nested.readings) this.#validateField(inner, nested, run, findings);
    }
  }
}

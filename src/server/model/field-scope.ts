import { attributeName } from '../../rules/messages.js';
import type { DateFault, Value } from '../../rules/rule.js';
import type { Values } from './declarations.js';
import type { Field, ServerScope } from './fields.js';
import type { Run } from './run.js';

/** What one field's rules may consult. The label and the signal cost something, so they wait to be asked for. */
export class FieldScope implements ServerScope {
  readonly final = true;
  readonly model: string;
  readonly attribute: string | undefined;
  readonly values: Values;
  readonly locale: string;
  readonly context: string;
  readonly record: Values | undefined;
  readonly request: unknown;
  confirmation: Value | undefined;
  dateFault: DateFault | undefined;
  readonly #run: Run;
  readonly #label: string | undefined;

  constructor(run: Run, model: string, values: Values, field?: Field) {
    this.model = model;
    this.attribute = field?.attribute;
    this.values = values;
    this.locale = run.locale;
    this.context = run.context;
    this.record = run.record as Values | undefined;
    this.request = run.request;
    this.#run = run;
    this.#label = field?.label;
  }

  get label(): string {
    return this.#label ?? attributeName(this.locale, this.model, this.attribute ?? '');
  }

  get signal(): AbortSignal {
    return this.#run.signal;
  }
}

import type { CodeMap } from '../../protocol/codes.js';
import type { MessageMap } from '../../protocol/wire.js';
import type { Normalizer, NormalizeStep } from '../../rules/library/normalize.js';
import type { Failure, Value } from '../../rules/rule.js';

/** A validated field's value: a text, a file, a list of either, nested fields, or rows of them. */
export type Values = Record<string, unknown>;

/** What a model's own functions may consult. */
export interface ModelContext<Stored = Values> {
  /** The values beside this field: the model's, or its row's. */
  readonly values: Values;
  /** The record being edited, from `load` or from `validate(input, { record })`. */
  readonly record: Stored | undefined;
  readonly context: string;
  readonly locale: string;
  /** Aborts when the client goes away or time runs out. */
  readonly signal: AbortSignal;
  /** The platform's own request, under a handler. */
  readonly request: unknown;
}

export type Awaitable<T> = T | Promise<T>;

/** Nothing or `true` passes. An error is a finished text, or `{ type }` for a catalogue's. */
export type CheckAnswer = boolean | null | undefined | string | Failure | readonly (string | Failure)[];

export type FieldCheck<Stored> = (value: Value, context: ModelContext<Stored>) => Awaitable<CheckAnswer>;

export type TakenCheck<Stored> = (value: string, context: ModelContext<Stored>) => Awaitable<unknown>;

/** Options that every rule takes. */
export interface CommonOptions<Stored = Values> {
  message?: string;
  allow_blank?: boolean;
  allow_nil?: boolean;
  on?: string | readonly string[];
  except_on?: string | readonly string[];
  /** A function, or the name of a field that must be ticked or filled. */
  if?: string | ((context: ModelContext<Stored>) => unknown);
  unless?: string | ((context: ModelContext<Stored>) => unknown);
  /** `false` keeps the rule out of the markup; `true` exports a conditional or custom one. */
  browser?: boolean;
  /** Its findings are warnings, which never block. */
  warning?: boolean;
}

type WithOptions<Stored> = CommonOptions<Stored> & Record<string, unknown>;
type Declared<Stored> =
  | boolean
  | string
  | RegExp
  | WithOptions<Stored>
  | readonly (string | number | boolean | WithOptions<Stored>)[];
type BuiltIn =
  | 'presence'
  | 'absence'
  | 'length'
  | 'inclusion'
  | 'exclusion'
  | 'format'
  | 'numericality'
  | 'acceptance'
  | 'confirmation'
  | 'date'
  | 'file';

/** A field's rules by name, and its few settings. */
export interface FieldDeclaration<Stored = Values> extends Partial<Record<BuiltIn, Declared<Stored>>> {
  label?: string;
  /** Tidies the text before its rules, `uniqueness` and `values` see it. A function keeps its rules on the server. */
  normalize?: readonly NormalizeStep[] | Normalizer;
  /** It holds several values: checkboxes, a multiple select, several files. */
  list?: boolean;
  /** It holds rows, each with these fields. */
  rows?: FieldDeclarations<Stored>;
  /** It holds one group of these fields. */
  fields?: FieldDeclarations<Stored>;
  /** Shown while the field is filled and has no error. */
  success?: string | ((value: Value, context: ModelContext<Stored>) => string | undefined);
  uniqueness?: CommonOptions<Stored> & { taken: TakenCheck<Stored> };
  validate?: FieldCheck<Stored> | (CommonOptions<Stored> & { with: FieldCheck<Stored> });
  /** As `validate`, for warnings. */
  warn?: FieldCheck<Stored> | (CommonOptions<Stored> & { with: FieldCheck<Stored> });
  /** Rules from `defineRule`. */
  [rule: string]: unknown;
}

/** A model's fields, by name. */
export type FieldDeclarations<Stored = Values> = Readonly<Record<string, FieldDeclaration<Stored>>>;

/** Gives an error about the whole form, or errors by attribute, where `''` is the whole form. */
export type ModelCheck<Stored> = (
  values: Values,
  context: ModelContext<Stored>,
) => Awaitable<string | readonly string[] | Readonly<Record<string, CheckAnswer>> | null | undefined | false>;

/** The third argument of `defineModel`. */
export interface ModelOptions<Stored = Values> {
  /** A rule across fields. It runs whatever the fields' own rules found. */
  validate?: ModelCheck<Stored>;
  /** What a check's reply has for the page's `[data-output]` elements. It gets the values that could be read. */
  outputs?: (values: Values, context: ModelContext<Stored>) => Awaitable<Readonly<Record<string, unknown>>>;
  /** Likewise the markup of the form's regions. */
  html?: (values: Values, context: ModelContext<Stored>) => Awaitable<string>;
  /** Where rules with `if`, `unless`, `on` or `except_on` run unless they say. By default `'server'`. */
  conditionalRules?: 'server' | 'browser';
}

/** Messages by submitted name. */
export interface Messages {
  errors: MessageMap;
  warnings: MessageMap;
  success: MessageMap;
}

/** What a model's `validate()` gives: `valid`, `values`, and the messages by submitted name. */
export type Validation<Output> = Messages & {
  /** The messages' codes and params, by submitted name and then by message, if any has one. */
  codes?: CodeMap;
} & ({ valid: true; values: Output } | { valid: false; values: Values });

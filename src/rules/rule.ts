/** One submitted value. Booleans come only from JSON bodies. */
export type Scalar = string | boolean | File;

/** What a field submits: one value, a list, or `null` when it sends nothing. */
export type Value = Scalar | readonly Scalar[] | null;

/** The options of one rule, such as `{ minimum: 3 }`. */
export type Options = Readonly<Record<string, unknown>>;

/** Rules by name, as in the `rules` attribute. They run in key order. */
export type Rules = Readonly<Record<string, unknown>>;

/** An error that a rule found, not yet put into words. */
export interface Failure {
  /** The message key. */
  type: string;
  /** Finished text, used as it is in place of any template. */
  message?: string;
  /** Values for the template's placeholders, such as `count`. */
  [placeholder: string]: unknown;
}

/** What an error says beside its text, such as `count` or `suggestion`. */
export type Params = Readonly<Record<string, unknown>>;

/** An error in words. */
export interface RuleError {
  type: string;
  message: string;
}

export interface DetailedError extends RuleError {
  params?: Params;
}

/** What is wrong with a date that was given in parts. */
export interface DateFault {
  part: string;
  problem: 'missing' | 'invalid';
}

/** Whose value is validated, and in which language. */
export interface Subject {
  readonly label: string;
  readonly locale: string;
  readonly model?: string | undefined;
  readonly attribute?: string | undefined;
  readonly dateFault?: DateFault | undefined;
}

/** Everything that a rule may consult beside its value. */
export interface Scope extends Subject {
  /** True on our own server, where nobody is left to defer to. */
  readonly final?: boolean;
  /** The confirming field's value, if it was sent. */
  readonly confirmation?: Value | undefined;
  readonly values: Readonly<Record<string, unknown>>;
  readonly signal: AbortSignal;
}

/** The failures, or `undefined` where the verdict on this value depends on what only the server knows. */
export type Finding = readonly Failure[] | undefined;

/** Reads a built-in rule's options once. Throws, naming the cause, if they cannot be evaluated. */
export type Rule = (options: Options) => (value: Value, scope: Scope) => Finding;

export const PASS: readonly Failure[] = [];

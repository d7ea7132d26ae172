// All that the engine knows of a page. The folder `page` implements it with the DOM, and the tests with plain objects.
import type { Named } from '../protocol/name-tree.js';
import type { Encoding, Entry } from '../protocol/request-body.js';
import type { Step } from '../rules/step.js';
import type { DateFault, DetailedError, Failure, Scope, Value } from '../rules/rule.js';

/** Stands for one field. The engine only compares these, and hands them back. */
export type FieldId = object;

/** Likewise for one control. */
export type ControlId = object;

/** Chooses the controls that `validate(only)` is about. */
export type ControlFilter = (control: ControlId) => boolean;

/** A form's attributes, checked. */
export interface Settings {
  endpoint: string;
  /** Whether there is a server to ask. */
  remote: boolean;
  precognition: boolean;
  /** Whether a check asks for the form as a page, and not for JSON. */
  readsHtml: boolean;
  models: string[];
  debounce: number;
  triggers: string[];
  method: string;
  encoding: Encoding;
  exclude: string[];
  include: string[];
  credentials: RequestCredentials;
  requestTimeout: number;
  /** Whether a submit is refused when its check gives no verdict. */
  blocks: boolean;
  /** What the server's errors do to a submit: stop it twice, stop it every time, or nothing. */
  whenInvalid: 'refuse' | 'block' | 'submit';
  /** What a submit does that has no verdict yet: go, or wait for one. */
  whenPending: 'submit' | 'wait';
  /** Under `blur`, a new error isn't shown until the person leaves its field. */
  showErrors: 'input' | 'blur';
}

/** One of a field's `rules`, which can put its failures into words. */
export interface FieldRule extends Step {
  describe(failure: Failure, value: Value, scope: Scope): DetailedError;
}

export interface FieldValue {
  readonly name: string;
  readonly value: Value;
  /** Differs whenever the value does. */
  readonly signature: string;
  /** It has several parts, and some are still empty. */
  readonly incomplete: boolean;
  readonly dateFault?: DateFault | undefined;
}

/** One field at one moment, or else controls of one name that belong to no field. */
export interface FieldReading extends FieldValue {
  readonly field: FieldId | undefined;
  /** The control that stands for it: a checkbox, not the hidden input before it. */
  readonly control: ControlId | undefined;
  /** False if it is disabled, has no name, or lies in a row marked for removal. */
  readonly willValidate: boolean;
  /** Whether a check shows it to the server. */
  readonly sent: boolean;
  /** The server has a say on it, but a check doesn't carry all of its present value. */
  readonly withheld: boolean;
  /** No check carries what the person may put into it: it is for a `secret` or a `file`. */
  readonly privacy: 'secret' | 'file' | undefined;
  readonly isPassword: boolean;
  /** None of its controls is drawn. */
  readonly isOutOfSight: boolean;
  /** The person has used its widget, and its control has yet to catch up. */
  readonly unsynced: boolean;
  /** The browser cannot read what was typed, as `1e` in a number. */
  readonly badInput: boolean;
  readonly nativeError: DetailedError | undefined;
  readonly rules: readonly FieldRule[];
  readonly label: string;
  readonly locale: string;
  readonly debounce: number;
  readonly triggers: readonly string[];
  /** Whether to validate it while it is incomplete. */
  readonly partial: boolean;
  readonly hasFocus: boolean;
  readonly successMessage: string;
  /** The fields to validate along with it. */
  readonly companions: readonly FieldId[];
}

/** An error that fits no field. */
export interface FormError {
  message: string;
  /** Its key in words, if it is about neither a control nor the whole form. */
  label?: string;
  /** Its key as the server gave it. */
  key?: string;
  /** The message already names what it is about, so the label isn't shown. */
  whole?: boolean;
  /** The control that it is about, which belongs to no field. */
  control?: ControlId | undefined;
  /** It is that control's native constraint, not the server's word. */
  native?: boolean;
}

/** The field that an error under a name is for, or its control if that is no field. `null` ignores the error. */
export type Owner = object | null;

/** The form as a check sends it, and as the reply must later be read. */
export interface Snapshot {
  /** Equal for two snapshots exactly when their checks would be. */
  key: string;
  /** The signature of every field. */
  signatures: ReadonlyMap<FieldId, string>;
  settings: Settings;
  locale: string;
  /** The form's own action, if there is a form. */
  action: string | undefined;
  /** The method of the check, in lower case. It is empty if the form doesn't say how it is sent. */
  method: string;
  entries: readonly Entry[];
  /** With those that the check leaves out. */
  allEntries: readonly Entry[];
  names: readonly Named<Owner>[];
  /** Those of the fieldsets. */
  groupNames: readonly Named<Owner>[];
  /** The names given by `error-key`. */
  errorKeys: readonly Named<Owner>[];
  /** The names of the submit buttons, whose errors are ignored. */
  buttonNames: readonly Named<Owner>[];
  /** The names under which the real submit will carry something that this check doesn't. */
  withheld: readonly string[];
  /** The controls whose value has yet to be typed again, by name. */
  unconfirmed: ReadonlySet<string>;
  /** What no message may show. */
  passwords: readonly string[];
  /** The names that JSON should hold as lists. */
  listNames: ReadonlySet<string>;
}

/** A form at one moment. Members may be worked out on first use, so that a keystroke reads only its own field. */
export interface Page {
  readonly settings: Settings;
  /** In document order. */
  readonly fields: readonly FieldId[];
  /** Every value by control name. */
  readonly values: Record<string, Value>;
  readonly snapshot: Snapshot;
  /** The page came back from a failed submit, and still shows the server's own error markup. */
  readonly hasRenderedErrors: boolean;
  /** The form has outputs or regions, which have to follow every change. */
  readonly followsServer: boolean;
  /** Differs whenever what a submit would send does. */
  readonly submitted: string;
  /** Differs whenever the form's route, its controls, or a value that the person can edit does. */
  readonly entered: string;
  /** How often the person has used the page so far. */
  readonly touches: number;
  read(field: FieldId): FieldReading;
  /** The enabled controls of one name, if there are any. */
  readName(name: string): FieldReading | undefined;
  fieldsIn(only: ControlFilter): readonly FieldId[];
  /** The broken constraints of the controls that belong to no field. */
  controlErrors(only: ControlFilter | undefined): FormError[];
  breaksConstraint(control: ControlId): boolean;
}

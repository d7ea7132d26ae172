// What validation comes to: the server's reply, and what the page is told.
import type { Coded } from '../protocol/codes.js';
import type { Entry } from '../protocol/request-body.js';
import type { Counting } from '../protocol/rows.js';
import type { Params } from '../rules/rule.js';
import type { FieldId, FieldReading, FormError, Snapshot } from './page.js';

/** The `state` of a `<validated-input>`. */
export type FieldState = 'idle' | 'pending' | 'valid' | 'invalid' | 'indeterminate' | 'unavailable';

/** The `state` of a `<validated-form>`. It is `held` while a submit awaits its check. */
export type FormState = 'idle' | 'pending' | 'held' | 'valid' | 'invalid' | 'unavailable';

export type MessageKind = 'error' | 'warning' | 'success' | 'pending';

/** What a field shows. */
export interface Message {
  kind: MessageKind | undefined;
  messages: readonly string[];
}

/** One message that a field shows. */
export interface FieldIssue {
  kind: 'error' | 'warning' | 'success';
  /** Such as `taken`. A message has none if its server gave none. */
  code: string | undefined;
  message: string;
  params: Params;
}

/** What `validate()` and `setErrors()` give. */
export interface ValidationResult {
  status: 'valid' | 'invalid' | 'unavailable';
  /** The fields with errors, each under its first control's name. */
  fields: Record<string, string[]>;
  /** The errors that fit no field, word for word. */
  form: string[];
}

/** What the server said of one field. */
export interface ServerMessages {
  errors: readonly string[];
  warnings: readonly string[];
  success: readonly string[];
  /** For each error, the name of the one control that it is about, if it has one. */
  parts?: readonly (string | undefined)[];
  /** By message. */
  codes?: ReadonlyMap<string, Coded>;
}

export const NO_MESSAGES: ServerMessages = { errors: [], warnings: [], success: [] };

/** An error of a reply's that is shown nowhere: its control wasn't checked, or it may stem from a withheld value. */
export interface IgnoredError {
  key: string;
  message: string;
  reason: 'unchecked' | 'withheld';
}

/** A reply, sorted by whom it is for. */
export interface Verdict {
  fields: ReadonlyMap<FieldId, ServerMessages>;
  form: readonly FormError[];
  ignored?: readonly IgnoredError[];
  /** What a row number in the reply means. */
  counting?: Counting;
  valid: boolean;
  /** Its errors may not hold for the real submit, or may be beyond the person to fix. */
  uncertain?: boolean;
}

/** A submit button that sends an entry of its own. */
export interface NamedButton {
  entry: Entry;
  /** The form has other buttons, so the server's rules may depend on which one it gets. */
  isChoice: boolean;
}

/** One request to the endpoint. */
export interface Check {
  snapshot: Snapshot;
  /** The count of edits when it left. */
  sentAt: number;
  /** The page's `entered` when it left, in a form that follows the server. */
  entered?: string | undefined;
  /** `refresh()` has asked for it, so it brings no new error. */
  isQuiet?: boolean | undefined;
  /** The button's entry, in a check that a submit has asked for. */
  button?: Entry | undefined;
}

/** All that is needed to draw one field. */
export interface FieldDisplay {
  state: FieldState;
  message: Message;
  /** The same messages, with their codes. */
  issues: readonly FieldIssue[];
  /** As in the server's messages, while those are shown. */
  parts?: ServerMessages['parts'] | undefined;
  /** It is invalid on the server's word alone. */
  fromServer?: boolean;
  /** It shows an error that was found in its present value, though it may be being checked again. */
  hasKnownError?: boolean;
  /** Its error is to be its control's custom validity too. */
  setsValidity?: boolean;
  /** It is filled and valid, or was so before this check of the same value. */
  passed?: boolean;
  /** The message is about an earlier value, and stays only until the next verdict. */
  outdated?: boolean | undefined;
  /** It is pending, but no check has started yet. */
  debouncing?: boolean;
  /** The errors that came with the page still stand. */
  initial?: boolean | undefined;
  /** The event or method that asked for its verdict. Empty for errors that came with the page. */
  trigger: string;
  /** What was validated. Each validation has a new one. */
  reading?: FieldReading | undefined;
}

/** What a form shows apart from its fields. */
export interface FormDisplay {
  errors: readonly FormError[];
  /** A submit was refused for want of a check. */
  blocked: boolean;
  /** The next press will send the form in spite of the server's errors. */
  offersOverride: boolean;
  /** The last submit wasn't sent, and no error says why. The person has to press again. */
  asksAgain: boolean;
  /** The fields of the last submit or `validate()`. Their errors must be seen, if need be at form level. */
  requested: readonly FieldId[];
}

export const NO_FORM_ERRORS: FormDisplay = {
  errors: [],
  blocked: false,
  offersOverride: false,
  asksAgain: false,
  requested: [],
};

/** The result where nothing could be validated at all. */
export function noVerdict(): ValidationResult {
  return { status: 'unavailable', fields: {}, form: [] };
}

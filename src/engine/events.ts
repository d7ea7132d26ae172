// The engine's whole interface: what it is told, and what it asks for.
import type { Finding } from '../rules/rule.js';
import type { ControlFilter, ControlId, FieldId } from './page.js';
import type { Decision, Known } from './submit/decide.js';
import type {
  Check,
  FieldDisplay,
  FormDisplay,
  FormState,
  NamedButton,
  ValidationResult,
  Verdict,
} from './results.js';

/** One call of an asynchronous rule. */
export interface RuleCall {
  readonly field: FieldId;
  readonly answer: Promise<Finding>;
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

export type RuleOutcome = { finding: Finding } | { failure: string };

export interface Submit {
  /** The button, if there was one. */
  submitter: ControlId | null;
  /** Equal for two buttons that send the same, to the same place. */
  buttonKey: string;
  /** `none` under `formnovalidate`. `native` where the endpoint and the rules are for another route. */
  validation: 'full' | 'native' | 'none';
  /** The button sends the form somewhere else or by another method, or makes a choice that no check may carry. */
  otherRoute?: boolean;
  button?: NamedButton | undefined;
  /** By the person's own click or Enter. What a script submits is never a repeat. */
  byPerson: boolean;
  /** The person has made it while one with the same button and values is still on its way. */
  isRepeat?: boolean;
  /** It is the waiting submit, made again. */
  hasWaited?: boolean;
  /** The form is hidden, or about to be. Nobody would see it wait, or see a refusal. */
  isUnseen?: boolean;
  /** It opens a window, which the browser allows only for some seconds after the press. Those are over. */
  isTooLate?: boolean;
  /** In ms, on any steady clock. */
  time: number;
}

/** The engine only hands it back, with the result. */
export type ResultCallback = (result: ValidationResult) => void;

/** What a `validate()` call is about: some controls, some fields, or with neither the whole form. */
export interface Scope {
  only?: ControlFilter | undefined;
  fields?: readonly FieldId[] | undefined;
}

export type OutputState = 'current' | 'pending' | 'unavailable';

export type Timer = 'debounce' | 'resume';

/** Who has changed a value, where that is known. */
export type Author = 'person' | 'script' | undefined;

export type FormEvent =
  /** A `skip` is a blur towards a button that submits without validation. */
  | { type: 'focus' | 'blur' | 'skip'; field: FieldId }
  /** The person has begun a new key or press, anywhere in the page. */
  | { type: 'press' }
  /** Text was typed. */
  | { type: 'input'; field: FieldId; composing: boolean; author?: Author }
  /** The value may have changed: with a `change` event, or by a script's `write` to a hidden input. */
  | { type: 'change' | 'write'; field: FieldId; author?: Author }
  /** A DOM event that the field's `trigger` may name. */
  | { type: 'trigger'; field: FieldId; name: string }
  /** Values or constraints may have changed with no event. `field` is the one whose widget is in use. */
  | { type: 'refresh'; field: FieldId | undefined }
  /** A script has changed these fields' constraints or rules. */
  | { type: 'constraintsChanged'; fields: readonly FieldId[] }
  /** A control that belongs to no field was edited. `sent` is whether checks carry it. */
  | { type: 'controlInput'; sent: boolean; typed: boolean; author?: Author }
  /** Controls have come, gone or been disabled. */
  | { type: 'controlsChanged' }
  | { type: 'fieldsRemoved'; fields: readonly FieldId[] }
  | { type: 'submit'; submit: Submit }
  /** The waiting submit could not be made again. */
  | { type: 'resubmitFailed' }
  /** In the person's click, the page asked whether the form is valid, and only the server's errors made it not. */
  | { type: 'refusedByPage'; time: number }
  | ({ type: 'validate'; call: ResultCallback } & Scope)
  | { type: 'setErrors'; call: ResultCallback; verdict: Verdict }
  | { type: 'initialErrors'; field: FieldId; errors: readonly string[] }
  /** Everything pending is given up. A `reset` forgets every verdict too, and may have put the values back. */
  | { type: 'interrupt' | 'reset'; restoresValues?: boolean }
  /** A reset has put the outputs and regions back as the page came with them. */
  | { type: 'restored' }
  /** The outputs and regions stand for the form as it is. `changed` are the fields whose values that has changed. */
  | { type: 'followed'; changed?: readonly FieldId[] | undefined }
  /** `refresh()` was called. */
  | { type: 'ask' }
  /** The `<form>` has left the page, and any submit with it. */
  | { type: 'formReplaced' }
  | { type: 'timer'; timer: Timer }
  /** A check has ended, with no verdict if it failed. */
  | { type: 'reply'; check: Check; verdict?: Verdict | undefined; failure?: Failure | undefined }
  | { type: 'ruleSettled'; call: RuleCall; outcome: RuleOutcome };

export type EventOf<Type extends FormEvent['type']> = Extract<FormEvent, { type: Type }>;

/** Whether an event tells of values, controls or constraints that may have changed. */
export function isChange({ type }: FormEvent): boolean {
  return /^(input|change|write|trigger|refresh|controlInput|(controls|constraints)Changed)$/.test(type);
}

/** Why a check or a rule gave no verdict. */
export interface Failure {
  reason: string;
  response?: Response | undefined;
  /** No check can be sent to this endpoint, however often the person tries. */
  isPermanent?: boolean;
}

/** Work to start or stop. None of it runs the page's code at once. */
export type Command =
  /** Replaces the timer of that name. With no delay it only stops it. */
  | { type: 'setTimer'; timer: Timer; delay?: number }
  /** No other check is out. */
  | { type: 'request'; check: Check }
  | { type: 'abortRequest' }
  | { type: 'awaitRule'; call: RuleCall; timeout: number }
  /** What becomes of the submit event in hand. A repeat is dropped, whatever is known. */
  | { type: 'decision'; decision: Decision | 'drop'; known?: Known }
  /** The errors that came with the page go, but for those of some fields, and perhaps those of the whole form. */
  | {
      type: 'retireRenderedErrors';
      standing: readonly FieldId[];
      wholeFormStands: boolean;
      /** A verdict has taken their place. Otherwise they are still waiting for one. */
      isReplaced: boolean;
    };

/** What the page is to show or be told. Its listeners may call the engine again, so these come last. */
export type Notification =
  | {
      type: 'render';
      state: FormState;
      form: FormDisplay;
      fields: [FieldId, FieldDisplay][];
      /** Whether the outputs are those of the entries. */
      outputs: OutputState;
      /** The server's errors have just joined the local ones that a submit was refused for. */
      completesRefusal: boolean;
    }
  /** Whatever was being announced is out of date. */
  | { type: 'edited' }
  /** The debounce is to end now. It goes by way of the page, whose widgets may want to write first. */
  | { type: 'endDebounce' }
  | { type: 'unavailable'; failure: Failure }
  /** The result of a `validate` or `setErrors`. */
  | { type: 'resolve'; call: ResultCallback; result: ValidationResult }
  /** The waiting submit won't be made after all. */
  | { type: 'withdrawn' }
  | { type: 'refuse'; result: ValidationResult; submitter: ControlId | null }
  /** The waiting submit has its verdict, and is to be made again. */
  | { type: 'resubmit' };

export type Effect = Command | Notification;

/** Where the parts of the engine put their effects. */
export interface Outbox {
  readonly commands: Command[];
  readonly notifications: Notification[];
}

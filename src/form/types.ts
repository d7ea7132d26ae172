import type { Rules } from '../rules/rule.js';

export type FieldState = 'idle' | 'pending' | 'valid' | 'invalid' | 'indeterminate' | 'unavailable';

export type FormState = 'idle' | 'pending' | 'held' | 'valid' | 'invalid' | 'unavailable';

export type MessageKind = 'error' | 'warning' | 'success' | 'pending';

/** What a field has on show. */
export interface Message {
  kind: MessageKind | undefined;
  messages: readonly string[];
}

export interface ValidationResult {
  status: 'valid' | 'invalid' | 'unavailable';
  /** The fields with errors, each under its first control's name. */
  fields: Record<string, string[]>;
  /** The errors that fit no field, word for word. */
  form: string[];
}

/** Control names, or a container of the controls. */
export type Only = string | Iterable<string> | Element;

/**
 * Turns a reply that the built-in reader doesn't know into `{ errors: { name: [messages] } }`. Giving nothing
 * leaves the reply to the built-in reader; throwing makes the check `unavailable`.
 */
export type ReplyReader = (body: unknown, response: Response | undefined) => unknown;

/** The attributes of `<validated-input>`, and how to draw it. */
export interface FieldHost extends HTMLElement {
  debounce?: number | null | undefined;
  trigger?: string | null | undefined;
  errorKey?: string | null | undefined;
  label?: string | null | undefined;
  success?: string | null | undefined;
  rules?: Rules | string | null | undefined;
  with?: string | null | undefined;
  error?: string | null | undefined;
  partial?: boolean | undefined;
  local?: boolean | undefined;
}

/** The attributes of `<validated-form>`, as the page gave them. */
export interface FormHost extends HTMLElement {
  endpoint?: string | null | undefined;
  model?: string | null | undefined;
  debounce: number | null;
  trigger: string | null;
  method: string | null;
  encoding: string | null;
  protocol?: string | null | undefined;
  exclude?: string | null | undefined;
  include?: string | null | undefined;
  credentials: string | null;
  requestTimeout: number | null;
  whenUnavailable: string | null;
  summary: boolean;
  readReply?: ReplyReader | undefined;
}

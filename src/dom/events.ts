import type { FieldIssue, FieldState, ValidationResult } from '../engine/results.js';
import type { RequestBody } from '../protocol/request-body.js';

export const EVERYWHERE = { bubbles: true, composed: true };

/** Fired before the form's values are read for a check or a submit, so that a widget can write its own first. */
export class ValidatedReadEvent extends Event {
  constructor() {
    super('validated-read', EVERYWHERE);
  }
}

/** Fired before each request, which listeners may change. Cancelling it makes the outcome `unavailable`. */
export class ValidatedRequestEvent extends Event {
  declare url: string;
  declare headers: Headers;
  /** `null` under GET, where the entries are in the URL. */
  declare body: RequestBody | null;

  constructor(request: Pick<ValidatedRequestEvent, 'url' | 'headers' | 'body'>) {
    super('validated-request', { ...EVERYWHERE, cancelable: true });
    Object.assign(this, request);
  }
}

/** Fired on a field at each verdict. */
export class ValidatedResultEvent extends Event {
  declare readonly state: FieldState;
  declare readonly messages: string[];
  /** The same messages, with their codes and params. */
  declare readonly issues: FieldIssue[];
  declare readonly control: HTMLElement | undefined;
  declare readonly value: unknown;
  /** The event or method that asked for the verdict. */
  declare readonly trigger: string;

  constructor(
    result: Pick<ValidatedResultEvent, 'state' | 'messages' | 'control' | 'value' | 'trigger'> & {
      issues?: FieldIssue[];
    },
  ) {
    super('validated-result', EVERYWHERE);
    Object.assign(this, { issues: [] }, result);
  }
}

/** Fired for each reply that has a verdict on the entries as they stand. */
export class ValidatedReplyEvent extends Event {
  /** Parsed, if it is JSON. */
  declare readonly body: unknown;
  declare readonly response: Response;

  constructor(body: unknown, response: Response) {
    super('validated-reply', EVERYWHERE);
    Object.assign(this, { body, response });
  }
}

/** Fired on a region that a reply has changed. */
export class ValidatedUpdatedEvent extends Event {
  constructor() {
    super('validated-updated', EVERYWHERE);
  }
}

/** Fired when a submit is refused. */
export class ValidatedRefusedEvent extends Event {
  declare readonly fields: ValidationResult['fields'];
  declare readonly form: string[];
  declare readonly submitter: HTMLElement | null;

  constructor({ fields, form }: ValidationResult, submitter: HTMLElement | null) {
    super('validated-refused', EVERYWHERE);
    Object.assign(this, { fields, form, submitter });
  }
}

/** Fired when a request, or a custom rule, gives no verdict. */
export class ValidatedUnavailableEvent extends Event {
  declare readonly reason: string;
  declare readonly response: Response | undefined;

  constructor(reason: string, response?: Response) {
    super('validated-unavailable', EVERYWHERE);
    Object.assign(this, { reason, response });
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'validated-read': ValidatedReadEvent;
    'validated-request': ValidatedRequestEvent;
    'validated-result': ValidatedResultEvent;
    'validated-reply': ValidatedReplyEvent;
    'validated-updated': ValidatedUpdatedEvent;
    'validated-refused': ValidatedRefusedEvent;
    'validated-unavailable': ValidatedUnavailableEvent;
  }
}

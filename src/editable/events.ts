import { EVERYWHERE } from '../dom/events.js';

/** Closed (`idle`), open, on its way, or open after a failure of one of three kinds. */
export type EditorState = 'idle' | 'editing' | 'saving' | 'invalid' | 'conflict' | 'unavailable';

/** Fired when a new value has been stored. */
export class ValidatedSavedEvent extends Event {
  /** What is stored now. */
  declare readonly value: string;
  declare readonly previous: string;

  constructor(value: string, previous: string) {
    super('validated-saved', EVERYWHERE);
    Object.assign(this, { value, previous });
  }
}

/** Fired when a draft wasn't stored. It is still in the input. */
export class ValidatedSaveFailedEvent extends Event {
  declare readonly state: EditorState;
  declare readonly messages: string[];
  declare readonly draft: string;
  /** What is stored, so far as is known. */
  declare readonly value: string;

  constructor(failure: Pick<ValidatedSaveFailedEvent, 'state' | 'messages' | 'draft' | 'value'>) {
    super('validated-save-failed', EVERYWHERE);
    Object.assign(this, failure);
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'validated-saved': ValidatedSavedEvent;
    'validated-save-failed': ValidatedSaveFailedEvent;
  }
}

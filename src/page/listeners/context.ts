import type { Field } from '../../dom/field.js';
import type { FormEvent } from '../../engine/events.js';
import type { Binding } from '../directory.js';
import type { Gestures } from './gestures.js';
import type { DomPage } from '../dom-page.js';
import type { MutationWatcher } from './mutation-watcher.js';

/** What the listeners of one form have in common. */
export interface ListenerContext extends Binding {
  readonly gestures: Gestures;
  readonly watcher: MutationWatcher;
  readPage(): DomPage;
  /** The same for a check or a submit, for which widgets first write to their controls. */
  syncAndReadPage(): DomPage;
  /** Hands an event to the engine, and reads the page anew unless it is given. */
  report(event: FormEvent, page?: DomPage): void;
  /** Adds to the events that fields are told of. */
  listenTo(types: readonly string[]): void;
}

/** Whom a binding reports to. */
export interface BindingCallbacks {
  report(event: FormEvent, page: DomPage): void;
  /** Whether a key or a press anywhere in the page matters to the form just now. */
  followsPresses(): boolean;
  /** The page has touched these fields' markup, as a morph does, and added these elements, which may be copies. */
  redraw(fields: Iterable<Field>, added: readonly Element[]): void;
}

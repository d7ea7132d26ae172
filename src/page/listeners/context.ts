import type { FormElement } from '../../dom/attributes.js';
import type { Field } from '../../dom/field.js';
import type { Control } from '../../dom/controls.js';
import type { FormEvent } from '../../engine/events.js';
import type { Binding } from '../directory.js';
import type { Gestures } from './gestures.js';
import type { DomPage } from '../dom-page.js';
import type { MutationWatcher } from './mutation-watcher.js';

/** What the listeners of one form have in common. */
export interface ListenerContext extends Binding {
  readonly host: FormElement;
  /** The element that holds both the `<validated-form>` and the `<form>`. */
  readonly root: Element;
  readonly gestures: Gestures;
  readonly watcher: MutationWatcher;
  readControls(): Control[];
  readPage(): DomPage;
  /** As `page`, for a check or a submit. */
  read(): DomPage;
  /** Hands an event to the engine, with a new look at the form unless one is given. */
  report(event: FormEvent, page?: DomPage): void;
  /** Adds to the events that fields are told of. */
  listenTo(types: readonly string[]): void;
}

/** Where a form's news goes. */
export interface BindingCallbacks {
  report(event: FormEvent, page: DomPage): void;
  /** Whether a key or a press anywhere in the page matters to the form just now. */
  followsPresses(): boolean;
  /** The page has touched these fields' markup, as a morph does, and added these elements, which may be copies. */
  redraw(fields: Iterable<Field>, added: readonly Element[]): void;
}

import type { FormElement } from '../../dom/attributes.js';
import type { Field } from '../../dom/field.js';
import type { Control } from '../../dom/controls.js';
import type { FormEvent } from '../../engine/events.js';
import type { Binding } from '../directory.js';
import type { Gestures } from './gestures.js';
import type { Scan } from '../scan.js';
import type { MutationWatcher } from './mutation-watcher.js';

/** What the listeners of one form have in common. */
export interface PageSource extends Binding {
  readonly host: FormElement;
  /** The element that holds both the `<validated-form>` and the `<form>`. */
  readonly root: Element;
  readonly gestures: Gestures;
  readonly watcher: MutationWatcher;
  readControls(): Control[];
  scan(): Scan;
  /** As `scan`, for a check or a submit. */
  read(): Scan;
  /** Hands an event to the engine, with a new look at the form unless one is given. */
  report(event: FormEvent, scan?: Scan): void;
  /** Adds to the events that fields are told of. */
  listenTo(types: readonly string[]): void;
}

/** Where a form's news goes. */
export interface PageSink {
  report(event: FormEvent, scan: Scan): void;
  /** Whether a key or a press anywhere in the page matters to the form just now. */
  followsPresses(): boolean;
  /** The page has touched these fields' markup, as a morph does, and added these elements, which may be copies. */
  redraw(fields: Iterable<Field>, added: readonly Element[]): void;
}

import type { FormElement } from '../dom/attributes.js';
import {
  elementsOf,
  findAll,
  formMember,
  formOfHost,
  holdsControl,
  nameOf,
  rootOfHost,
  type Control,
} from '../dom/controls.js';
import { ValidatedReadEvent } from '../dom/events.js';
import type { Field } from '../dom/field.js';
import { restoreBrowser, silenceBrowser } from '../dom/no-validate.js';
import { wasReturnedTo } from '../dom/history.js';
import { listenShared } from '../dom/listeners.js';
import { expectErrorsFrom, noteNewMarkup } from '../dom/rendered-errors.js';
import { warn } from '../dom/warn.js';
import type { FormEvent } from '../engine/events.js';
import type { Settings } from '../engine/page.js';
import { REMOVAL_MARK } from '../protocol/names.js';
import { ActionListener } from './listeners/action-listener.js';
import { cancelRefresh } from './listeners/settle-timer.js';
import { wrapValidityMethods } from './submit/check-validity.js';
import { bindings, fieldAround, fieldOf, fieldsOf } from './directory.js';
import { reportEarlyEdits } from './listeners/early-edits.js';
import { FIELD_EVENTS, FieldListener } from './listeners/field-listener.js';
import { FieldIndex } from './field-index.js';
import { controlsOf } from './form-controls.js';
import { Groups } from './groups.js';
import { Gestures } from './listeners/gestures.js';
import type { Changes } from './listeners/changes.js';
import { MutationWatcher } from './listeners/mutation-watcher.js';
import type { BindingCallbacks, ListenerContext } from './listeners/context.js';
import { DomPage } from './dom-page.js';
import { readSettings } from './settings.js';
import { SubmitListener } from './submit/submit-listener.js';

const addressOfPage = (): string => location.pathname + location.search;

/** Ties a `<validated-form>` to its `<form>`, and reports what happens to that. */
export class FormBinding implements ListenerContext {
  readonly host: FormElement;
  form: HTMLFormElement | null = null;
  readonly index: FieldIndex = new FieldIndex(this);
  readonly groups: Groups;
  hasLiveParts = false;
  readonly passwordNames = new Set<string>();
  readonly gestures = new Gestures(() => {
    expectErrorsFrom('script', this.host);
    this.submits.disabled.notePress();
    if (this.#callbacks.followsPresses()) this.report({ type: 'press' });
  });
  readonly submits = new SubmitListener(this);
  readonly watcher = new MutationWatcher((changes) => this.#follow(changes));
  readonly #fieldListener = new FieldListener(this);
  readonly #actions = new ActionListener(this);
  readonly #callbacks: BindingCallbacks;
  readonly #touchesAtWrite = new WeakMap<Element, number>();
  #settings: Settings | undefined;
  /** The page's address when the person last edited or submitted the form. */
  #address = '';
  #unwrapForm: (() => void) | undefined;
  /** Aborts when the element leaves the page. */
  #connection: AbortSignal | undefined;

  constructor(host: FormElement, callbacks: BindingCallbacks) {
    this.host = host;
    this.groups = new Groups(host);
    this.#callbacks = callbacks;
    bindings.set(host, this);
  }

  readControls(): Control[] {
    return controlsOf(this.host, this.form);
  }

  connect(signal: AbortSignal): void {
    this.#connection = signal;
    this.#address = addressOfPage();
    this.gestures.listen(this.host.getRootNode(), signal);
    this.#actions.listen(signal);
    this.submits.listen(signal);
    addEventListener('pagehide', () => this.report({ type: 'interrupt' }), { signal });
    addEventListener('pageshow', ({ persisted }) => persisted && this.report({ type: 'interrupt' }), {
      signal,
    });
    this.listenTo(FIELD_EVENTS);
    this.#bind();
  }

  /** For an element that stood in the page before it was defined. */
  catchUp(): void {
    this.#actions.noteFocus();
    reportEarlyEdits(this);
    // The browser may put the values back only now.
    if (wasReturnedTo() && document.readyState !== 'complete')
      addEventListener('pageshow', () => setTimeout(reportEarlyEdits, 0, this), { once: true });
  }

  disconnect(): void {
    this.#connection = undefined;
    this.#bind();
    this.report({ type: 'interrupt' });
  }

  attributesChanged(): void {
    this.#settings = undefined;
    if (this.index.inUse) this.index.outdate();
  }

  readPage(): DomPage {
    if (!this.form || !formMember(this.form, 'isConnected')) this.#bind();
    if (this.index.inUse) this.index.update();
    this.#settings ??= readSettings(this.host);
    return new DomPage(this, this.#settings);
  }

  /** Lets the page's widgets bring their controls up to date, and then reads it. */
  syncAndReadPage(): DomPage {
    // What they write is about to be read, and mustn't set off another check.
    this.watcher.unobserved(() => this.host.dispatchEvent(new ValidatedReadEvent()));
    return this.readPage();
  }

  report(event: FormEvent, page = this.readPage()): void {
    if (event.type === 'input' || event.type === 'submit') this.#address = addressOfPage();
    this.#callbacks.report(event, page);
    // A refused submit has just read everything that the click could have changed.
    if (event.type === 'submit' && this.submits.stopped) cancelRefresh(this.#actions.refresh);
  }

  /** Lets a reply change the form. That is no edit, but controls may have come, gone or got other constraints. */
  update(write: () => readonly Element[]): void {
    let regions: readonly Element[] = [];
    this.watcher.unobserved(() => (regions = write()));
    if (!regions.length) return;
    this.#follow({
      touched: [],
      added: [...regions],
      written: [],
      constrained: [],
      exchanged: [],
      emptied: [],
      rearranged: true,
    });
  }

  listenTo(types: readonly string[]): void {
    const signal = this.#connection;
    const wanted = types.filter((type) => type !== 'blur' && type !== 'submit');
    if (signal) listenShared(this.host.getRootNode(), wanted, this.#fieldListener.onEvent, signal);
  }

  /** Finds the `<form>`, which may be around the element, inside it, not parsed yet, or missing. */
  #bind(): void {
    const { host, form: previous } = this;
    let form = this.#connection ? formOfHost(host) : null;
    if (form && (bindings.get(form) ?? this) !== this) {
      warn(host, 'shares its <form> with another. Use one for each form.');
      form = null;
    }
    this.form = form;
    if (form !== previous) {
      this.#unwrapForm?.();
      this.#unwrapForm = form ? wrapValidityMethods(form, this, this.#actions.refresh) : undefined;
    }
    if (form) {
      bindings.set(form, this);
      silenceBrowser(form);
    }
    for (const control of form ? elementsOf(form) : findAll<Control>(host, 'input'))
      if (control.type === 'password') this.passwordNames.add(nameOf(control));
    this.watcher.watch(this.#connection && rootOfHost(host));
    if (previous && previous !== form) {
      bindings.delete(previous);
      restoreBrowser(previous);
      this.report({ type: 'formReplaced' });
    }
  }

  /** Tells whether any of these is its input's first write since the person used the page. A timer's go on for ever. */
  #noteWrites(written: readonly Element[]): boolean {
    const { touches } = this.gestures;
    const isNews = written.some((input) => this.#touchesAtWrite.get(input) !== touches);
    for (const input of written) this.#touchesAtWrite.set(input, touches);
    return isNews;
  }

  #follow(changes: Changes): void {
    const { touched, added, written, rearranged, reshaped, emptied, constrained, exchanged, morphed } =
      changes;
    const { index } = this;
    if (morphed && this.#address !== addressOfPage()) {
      // Blazor's enhanced navigation makes the next page's form out of this one's elements.
      this.#address = addressOfPage();
      if (!this.submits.waiting) this.report({ type: 'reset' });
    }
    if (rearranged) {
      // The `<form>` may have come or gone with the controls.
      noteNewMarkup(this.host, added);
      this.#bind();
      if (index.inUse) index.outdate();
    } else if (this.form) {
      silenceBrowser(this.form);
    }
    // A row may also be marked for removal in a hidden input.
    const edited = [...emptied, ...written.filter((input) => REMOVAL_MARK.test(nameOf(input)))];
    const groups = new Set(edited.flatMap((element) => this.groups.noteChange(element)));
    const page = this.readPage();
    for (const field of this.gestures.touches ? groups : []) this.report({ type: 'change', field }, page);
    const dropped = index.dropped.splice(0).filter(({ members }) => !members.length);
    if (dropped.length) this.report({ type: 'fieldsRemoved', fields: dropped }, page);

    // Until the form is used, its `auto` fields don't exist, and needn't be made for a mutation.
    const fieldsAt = (elements: Element[]): Field[] =>
      fieldsOf(elements, index.inUse ? fieldOf : fieldAround);
    this.#callbacks.redraw([...index.moved.splice(0), ...fieldsAt(touched)], added);
    for (const field of fieldsAt(written)) this.report({ type: 'write', field }, page);
    for (const field of fieldsAt(exchanged)) this.report({ type: 'input', field, composing: false }, page);
    if (constrained.length) {
      this.report({ type: 'refresh', field: undefined }, page);
      const controls = constrained.filter((each) => !(each instanceof HTMLFormElement));
      this.report({ type: 'constraintsChanged', fields: fieldsAt(controls) }, page);
    }
    if (this.#noteWrites(written) || reshaped || morphed) this.report({ type: 'controlsChanged' }, page);
    if (edited.length && !added.some(holdsControl)) this.#noteRemoval(page);
  }

  /** A press that removes a row is an edit, and may have fixed an error of a failed submit. */
  #noteRemoval(page: DomPage): void {
    if (this.gestures.isActivating && (this.host.matches('[state=invalid]') || page.hasRenderedErrors))
      this.report({ type: 'controlInput', sent: true, typed: false }, page);
  }
}

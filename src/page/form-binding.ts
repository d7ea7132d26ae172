import type { FormElement } from '../dom/attributes.js';
import { formMember, type Control } from '../dom/controls.js';
import { ValidatedReadEvent } from '../dom/events.js';
import type { Field } from '../dom/field.js';
import { restoreBrowser, silenceBrowser } from '../dom/no-validate.js';
import { listenShared } from '../dom/shared-listeners.js';
import { expectErrorsFrom, noteNewMarkup } from '../dom/rendered-errors.js';
import { warn } from '../dom/warn.js';
import type { FormEvent } from '../engine/events.js';
import type { Settings } from '../engine/page.js';
import { ActionListener } from './listeners/action-listener.js';
import { wrapValidityMethods } from './submit/check-validity.js';
import { bindings, fieldAround, fieldOf } from './directory.js';
import { reportEarlyEdits } from './listeners/early-edits.js';
import { FIELD_EVENTS, FieldListener } from './listeners/field-listener.js';
import { FieldIndex } from './field-index.js';
import { controlsOf } from './form-controls.js';
import { Gestures } from './listeners/gestures.js';
import type { Changes } from './listeners/changes.js';
import { MutationWatcher } from './listeners/mutation-watcher.js';
import type { BindingCallbacks, ListenerContext } from './listeners/context.js';
import { notePasswords } from './passwords.js';
import { DomPage } from './dom-page.js';
import { readSettings } from './settings.js';
import { SubmitListener } from './submit/submit-listener.js';

const addressOfPage = (): string => location.pathname + location.search;

/** The page around one `<validated-form>`: it finds the `<form>`, and reports what happens to it. */
export class FormBinding implements ListenerContext {
  readonly host: FormElement;
  form: HTMLFormElement | null = null;
  readonly index = new FieldIndex(this);
  readonly gestures = new Gestures((event) => {
    this.submits.hold.notePress(event);
    expectErrorsFrom('script', this.host, this.root);
    this.submits.disabled.notePress();
    if (this.#callbacks.followsPresses()) this.report({ type: 'press' });
  });
  readonly submits = new SubmitListener(this);
  readonly watcher = new MutationWatcher((changes) => this.#follow(changes));
  readonly #fieldListener = new FieldListener(this);
  readonly #actions = new ActionListener(this);
  readonly #callbacks: BindingCallbacks;
  #settings: Settings | undefined;
  /** The page's address when the person last edited or submitted the form. */
  #address = '';
  #unwrapForm: (() => void) | undefined;
  /** Aborts when the element leaves the page. */
  #connection: AbortSignal | undefined;

  constructor(host: FormElement, callbacks: BindingCallbacks) {
    this.host = host;
    this.#callbacks = callbacks;
    bindings.set(host, this);
  }

  /** The element that holds both the `<validated-form>` and the `<form>`. */
  get root(): Element {
    return this.host.closest('form') ?? this.host;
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
    for (const type of ['pagehide', 'pageshow']) addEventListener(type, this.#onPageChange, { signal });
    this.listenTo(FIELD_EVENTS);
    this.#bind();
  }

  /** For an element that stood in the page before it was defined. */
  catchUp(): void {
    this.#actions.noteFocus();
    reportEarlyEdits(this);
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
    return new DomPage(this.host, this.form, this.#settings, this.index);
  }

  /** Lets the page's widgets bring their controls up to date, and then takes a look. */
  read(): DomPage {
    // What they write is about to be read, and mustn't set off another check.
    this.watcher.unobserved(() => this.host.dispatchEvent(new ValidatedReadEvent()));
    return this.readPage();
  }

  report(event: FormEvent, page = this.readPage()): void {
    if (event.type === 'input' || event.type === 'submit') this.#address = addressOfPage();
    this.#callbacks.report(event, page);
    // A refused submit has just looked at everything that the click could have changed.
    if (event.type === 'submit' && this.submits.stopped) this.#actions.cancelRefresh();
  }

  listenTo(types: readonly string[]): void {
    const signal = this.#connection;
    const wanted = types.filter((type) => type !== 'blur' && type !== 'submit');
    if (signal) listenShared(this.host.getRootNode(), wanted, this.#fieldListener.onEvent, signal);
  }

  /** Finds the `<form>`, which may be around the element, inside it, not parsed yet, or missing. */
  #bind(): void {
    const previous = this.form;
    const connected = this.#connection !== undefined;
    const form = connected ? this.#findForm() : null;
    this.form = form;
    if (form !== previous) this.#wrapValidityOf(form);
    if (form) {
      bindings.set(form, this);
      silenceBrowser(form);
    }
    const controls = form ? formMember(form, 'elements') : this.host.querySelectorAll('input');
    notePasswords(this.host, controls as Iterable<Control>);
    this.watcher.watch(connected ? this.root : undefined);
    if (previous && previous !== form) this.#release(previous);
  }

  #findForm(): HTMLFormElement | null {
    const { host } = this;
    const form = host.closest('form') ?? host.querySelector('form');
    const owner = form && bindings.get(form);
    if (!owner || owner === this) return form;
    warn(host, 'shares its <form> with another. Use one for each form.');
    return null;
  }

  #wrapValidityOf(form: HTMLFormElement | null): void {
    this.#unwrapForm?.();
    this.#unwrapForm = form ? wrapValidityMethods(form, this, this.#actions.refresh) : undefined;
  }

  #release(form: HTMLFormElement): void {
    bindings.delete(form);
    restoreBrowser(form);
    this.report({ type: 'formReplaced' });
  }

  #follow({ touched, added, written, rearranged, constrained, morphed }: Changes): void {
    if (morphed) this.#forgetEarlierPage();
    if (rearranged) this.#findAgain(added);
    else if (this.form) silenceBrowser(this.form);
    const page = this.readPage();
    const dropped = this.index.takeDropped();
    if (dropped.length) this.report({ type: 'fieldsRemoved', fields: dropped }, page);

    this.#callbacks.redraw(new Set([...this.index.takeMoved(), ...this.#existingFieldsOf(touched)]), added);
    for (const field of this.#existingFieldsOf(written)) this.report({ type: 'write', field }, page);
    if (constrained) this.report({ type: 'refresh', field: undefined }, page);
    if (rearranged) this.report({ type: 'controlsChanged' }, page);
  }

  /** Blazor's enhanced navigation makes the next page's form out of this one's elements. */
  #forgetEarlierPage(): void {
    const isOtherPage = this.#address !== addressOfPage();
    this.#address = addressOfPage();
    if (isOtherPage && !this.submits.hold.isHeld) this.report({ type: 'reset' });
  }

  /** Controls have come or gone, and perhaps the `<form>` with them. */
  #findAgain(added: readonly Element[]): void {
    noteNewMarkup(this.host, this.root, added);
    this.#bind();
    if (this.index.inUse) this.index.outdate();
  }

  /** Until the form is used, its `auto` fields don't exist, and needn't be made for a mutation. */
  #existingFieldsOf(elements: Iterable<Element>): Set<Field> {
    const find = this.index.inUse ? fieldOf : fieldAround;
    return new Set([...elements].map(find).filter((field) => field !== undefined));
  }

  readonly #onPageChange = (event: Event): void => {
    if (event.type === 'pagehide' && event.isTrusted) this.submits.hold.noteLeaving();
    if ((event as PageTransitionEvent).persisted || event.type === 'pagehide')
      this.report({ type: 'interrupt' });
  };
}

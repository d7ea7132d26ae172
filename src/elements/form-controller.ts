import type { ReactiveController } from 'lit';
import { placementOf, type FormElement } from '../dom/attributes.js';
import type { Control } from '../dom/controls.js';
import { ValidatedRefusedEvent, ValidatedUnavailableEvent } from '../dom/events.js';
import type { Field } from '../dom/field.js';
import { warn } from '../dom/warn.js';
import { Engine } from '../engine/engine.js';
import type { Effect, FormEvent, Timer } from '../engine/events.js';
import type { FieldId } from '../engine/page.js';
import { noVerdict, type FormState, type ValidationResult } from '../engine/results.js';
import { bindingOf, fieldsOf } from '../page/directory.js';
import { FormBinding } from '../page/form-binding.js';
import { filterFor, type Only } from '../page/only.js';
import { followRepeats } from '../page/check/confirmations.js';
import { reasonOf } from '../protocol/reason.js';
import { awaitRule } from '../transport/await-rule.js';
import { Endpoint } from '../transport/endpoint.js';
import { convertReply, placeReply } from '../transport/place-reply.js';
import { DebugLog } from './debug-log.js';
import { FormView, type FormTemplate } from '../view/form-view.js';

const controllers = new WeakMap<Element, FormController>();

/** The controller whose engine holds each field's verdict. */
export const owners = new WeakMap<FieldId, FormController>();

export function controllerOf(control: Control | undefined): FormController | undefined {
  const binding = control && bindingOf(control);
  return binding && controllers.get(binding.host);
}

/** Wires one `<validated-form>`: the page's events go to the engine, and its effects to the transport and the view. */
export class FormController implements ReactiveController {
  readonly page: FormBinding;
  readonly #host: FormElement;
  readonly #engine = new Engine();
  readonly #endpoint: Endpoint;
  readonly #view: FormView;
  readonly #timers: Partial<Record<Timer, ReturnType<typeof setTimeout>>> = {};
  readonly #leaving: Field[] = [];
  #debugLog: DebugLog | undefined;
  /** The engine is in the middle of an event. */
  #handling = false;
  /** Removes every listener. */
  #connection: AbortController | undefined;

  constructor(host: FormElement, template: FormTemplate) {
    this.#host = host;
    this.page = new FormBinding(host, {
      report: (event, page) => this.dispatch(event, page),
      followsPresses: () => this.#engine.followsPresses,
      redraw: (fields, added) => this.#view.redraw(fields, added),
    });
    this.#endpoint = new Endpoint(host, (event) => this.dispatch(event));
    this.#view = new FormView(host, template, {
      root: () => this.page.root,
      fields: () => fieldsOf(this.page.readControls()),
      unobserved: (write) => this.page.watcher.unobserved(write),
    });
    controllers.set(host, this);
    // Only an element that is being upgraded is in the page this early. Its fields show their own errors first.
    if (host.isConnected) queueMicrotask(() => this.#catchUp());
  }

  get state(): FormState {
    return this.#engine.state;
  }

  hostConnected(): void {
    const { signal } = (this.#connection = new AbortController());
    this.#view.connect(signal);
    this.page.connect(signal);
    this.#view.redraw([], [this.page.root]);
    this.hostUpdated();
  }

  hostDisconnected(): void {
    this.#connection?.abort();
    this.page.disconnect();
  }

  /** Looks the attributes over, so that a mistake is reported before anyone types. */
  hostUpdated(): void {
    const page = this.page.readPage();
    const { settings, action } = page;
    if (!this.#host.debug) {
      this.#debugLog = undefined;
    } else if (!this.#debugLog) {
      this.#debugLog = new DebugLog(this.#host);
      this.#debugLog.add({ page, effects: [] });
    }
    placementOf(this.#host);
    this.page.listenTo(settings.triggers);
    if (settings.remote && action) this.#endpoint.inspect({ settings, action });
  }

  dispatch(event: FormEvent, page = this.page.readPage()): void {
    // Reading the form runs the page's code, such as its `formdata` listeners, which may call us in turn.
    if (this.#handling) {
      if (event.type !== 'refresh') setTimeout(() => this.dispatch(event));
      return;
    }
    if (event.type !== 'submit') this.page.submits.hold.sendIfHidden();
    followRepeats(event, page);
    let effects: Effect[];
    this.#handling = true;
    try {
      effects = this.#engine.handle(event, page);
    } finally {
      this.#handling = false;
    }
    this.#debugLog?.add({ page, event, effects });
    if (['reset', 'submit', 'setErrors'].includes(event.type)) this.#view.showNow();
    for (const effect of effects) this.#performSafely(effect);
  }

  async validate(only?: Only | null): Promise<ValidationResult> {
    try {
      const filter = only == null ? undefined : filterFor(only);
      if (filter && !(only instanceof Element) && !this.page.readPage().controls.some(filter))
        warn(this.#host, 'validate() was given names that match no control. Use each whole name attribute.');
      return await new Promise((resolve) =>
        this.dispatch({ type: 'validate', call: resolve, only: filter }, this.page.read()),
      );
    } catch (error) {
      const remedy = 'It takes nothing, a list of control names, or an element.';
      warn(this.#host, `validate() failed: ${reasonOf(error)}. ${remedy}`);
      return noVerdict();
    }
  }

  setErrors(body: unknown): ValidationResult {
    let result = noVerdict();
    try {
      const snapshot = this.page.readPage().takeSnapshot(true);
      const verdict = placeReply(convertReply(this.#host, body) ?? body, undefined, snapshot);
      followRepeats({ type: 'reset' }, this.page.readPage());
      this.dispatch({ type: 'setErrors', call: (given) => (result = given), verdict });
    } catch (error) {
      const reason = `setErrors() found no verdict: ${reasonOf(error)}`;
      this.#perform({ type: 'unavailable', failure: { reason } });
    }
    return result;
  }

  focusErrors(): void {
    this.#view.focusErrors(this.#host.summary);
  }

  /** Lets go of fields that have left the page. They may leave by the thousand, so they are gathered first. */
  releaseSoon(field: Field): void {
    this.#leaving.push(field);
    if (this.#leaving.length > 1) return;
    queueMicrotask(() => {
      // A field that is only being moved keeps its verdict.
      const fields = this.#leaving.splice(0).filter(({ element }) => !element?.isConnected);
      if (fields.length) this.dispatch({ type: 'fieldsRemoved', fields });
    });
  }

  /** Drawing runs the page's code too. What the engine has decided is carried out all the same. */
  #performSafely(effect: Effect): void {
    try {
      this.#perform(effect);
    } catch (error) {
      reportError(error);
    }
  }

  #perform(effect: Effect): void {
    const host = this.#host;
    const { disabled, navigation } = this.page.submits;
    switch (effect.type) {
      case 'setTimer': {
        const { timer, delay } = effect;
        clearTimeout(this.#timers[timer]);
        if (delay !== undefined) this.#timers[timer] = setTimeout(() => this.#onTimer(timer), delay);
        break;
      }
      case 'request':
        return this.#endpoint.request(effect.check);
      case 'awaitRule':
        return awaitRule(effect.call, effect.timeout, (event) => this.dispatch(event));
      case 'hideRenderedErrors':
        return this.#view.hideRenderedErrors(this.page.root);
      case 'render':
        return this.#render(effect);
      case 'endDebounce':
        return this.#onTimer('debounce');
      case 'edited':
        navigation.end();
        return this.#view.announce('');
      case 'unavailable':
        host.dispatchEvent(new ValidatedUnavailableEvent(effect.failure.reason, effect.failure.response));
        break;
      case 'resolve':
        this.#view.showNow();
        effect.call(effect.result);
        return this.#view.announceCount(effect.result);
      case 'stopSubmit':
        return this.page.submits.stop(effect.isRepeat);
      case 'withdrawn':
        disabled.giveBack();
        return disabled.forget();
      case 'refuse': {
        const refused = new ValidatedRefusedEvent(effect.result, effect.submitter as HTMLElement | null);
        disabled.giveBack();
        this.focusErrors();
        return disabled.exempt(() => host.dispatchEvent(refused));
      }
      case 'resubmit':
        return this.page.submits.resubmit(effect.submitter as HTMLElement | null, effect);
    }
  }

  #render({ state, form, fields, completesRefusal }: Extract<Effect, { type: 'render' }>): void {
    const { disabled, hold } = this.page.submits;
    hold.setHeld(state === 'held');
    for (const [field] of fields) this.#claim(field);
    disabled.exempt(() => this.#view.render(state, form, fields));
    if (completesRefusal) this.#view.followRefusal();
  }

  #catchUp(): void {
    if (this.#host.isConnected) this.page.catchUp();
  }

  #onTimer(timer: Timer): void {
    this.dispatch({ type: 'timer', timer }, timer === 'debounce' ? this.page.read() : undefined);
  }

  /** A field that has come from another form leaves that form's engine. */
  #claim(field: FieldId): void {
    const owner = owners.get(field);
    if (owner !== this) owner?.dispatch({ type: 'fieldsRemoved', fields: [field] });
    owners.set(field, this);
  }
}

import type { ReactiveController } from 'lit';
import { type FormElement } from '../dom/attributes.js';
import { focusedNear, rootOfHost, type Control } from '../dom/controls.js';
import { ValidatedRefusedEvent, ValidatedReplyEvent, ValidatedUnavailableEvent } from '../dom/events.js';
import { placementOf } from '../dom/features.js';
import type { Field, FieldOwner } from '../dom/field.js';
import { warn } from '../dom/warn.js';
import { Engine } from '../engine/engine.js';
import type { Effect, FormEvent, RuleCall, Scope, Timer } from '../engine/events.js';
import { noVerdict, type Check, type FormState, type ValidationResult } from '../engine/results.js';
import { setReached } from '../page/check/confirmations.js';
import { bindingOf, fieldOf } from '../page/directory.js';
import { FormBinding } from '../page/form-binding.js';
import { filterFor, type Only } from '../page/only.js';
import { reasonOf } from '../protocol/reason.js';
import { unwrapJson } from '../protocol/issues.js';
import { Endpoint, type Outcome } from '../transport/endpoint.js';
import { inTime } from '../transport/in-time.js';
import { convertReply, placeReply } from '../transport/place-reply.js';
import { DebugLog } from './debug-log.js';
import { FieldValidations } from './field-validations.js';
import { LiveParts } from './live-parts.js';
import { ErrorFocus } from '../view/focus/error-focus.js';
import type { FormContent } from '../view/form-level/form-boxes.js';
import { FormView } from '../view/form-view.js';

const PRESS_POLL_MS = 100;

const controllers = new WeakMap<Element, FormController>();

export function controllerOf(control: Control | undefined): FormController | undefined {
  const binding = control && bindingOf(control);
  return binding && controllers.get(binding.host);
}

/** Wires one `<validated-form>`: the page's events go to the engine, and its effects to the transport and the view. */
export class FormController implements ReactiveController, FieldOwner {
  readonly binding: FormBinding;
  readonly host: FormElement;
  readonly #engine = new Engine();
  readonly #endpoint: Endpoint;
  readonly #view: FormView;
  readonly #errorFocus: ErrorFocus;
  readonly #liveParts: LiveParts;
  readonly #fieldValidations = new FieldValidations((fields) => this.#request({ fields }));
  readonly #timers: Partial<Record<Timer, ReturnType<typeof setTimeout>>> = {};
  readonly #leaving: Field[] = [];
  #debugLog: DebugLog | undefined;
  /** The engine is in the middle of an event. */
  #handling = false;
  /** Removes every listener. */
  #connection: AbortController | undefined;

  constructor(host: FormElement, show: (content: FormContent) => void) {
    this.host = host;
    this.binding = new FormBinding(host, {
      report: (event, page) => this.dispatch(event, page),
      followsPresses: () => this.#engine.followsPresses,
      redraw: (fields, added) => {
        this.#view.redraw(fields, added);
        if (added.length) this.#liveParts.discover();
      },
    });
    this.#endpoint = new Endpoint(host, (check, outcome) => this.#receive(check, outcome));
    this.#liveParts = new LiveParts(this.binding, (event) => this.dispatch(event));
    this.#view = new FormView(host, {
      show,
      fields: () => this.binding.readPage().fields,
      unobserved: (write) => this.binding.watcher.unobserved(write),
    });
    this.#errorFocus = new ErrorFocus(host, this.#view);
    controllers.set(host, this);
    // Only an element that is being upgraded is in the page this early. Its fields show their own errors first.
    if (host.isConnected) queueMicrotask(() => host.isConnected && this.binding.catchUp());
  }

  get state(): FormState {
    return this.#engine.state;
  }

  hostConnected(): void {
    const { signal } = (this.#connection = new AbortController());
    this.#view.connect(signal);
    this.binding.connect(signal);
    this.#view.redraw([], [rootOfHost(this.host)]);
    this.inspect();
  }

  hostDisconnected(): void {
    this.#connection?.abort();
    this.binding.disconnect();
  }

  /** Reads the attributes, so that a mistake is reported before anyone types. */
  inspect(): void {
    const page = this.binding.readPage();
    const { settings, action } = page;
    if (!this.host.debug) {
      this.#debugLog = undefined;
    } else if (!this.#debugLog) {
      this.#debugLog = new DebugLog(this.host);
      this.#debugLog.add({ page, effects: [] });
    }
    placementOf(this.host);
    this.binding.listenTo(settings.triggers);
    if (settings.remote && action) this.#endpoint.inspect({ settings, action });
    this.#liveParts.discover();
  }

  dispatch(event: FormEvent, page = this.binding.readPage()): void {
    // Reading the form runs the page's code, such as its `formdata` listeners, which may call us in turn.
    if (this.#handling) {
      if (event.type !== 'refresh') setTimeout(() => this.dispatch(event));
      return;
    }
    if (event.type !== 'submit') this.binding.submits.waiting?.sendIfHidden();
    if (/^(setErrors|interrupt)$/.test(event.type)) this.binding.submits.navigation.end();
    // One field's validate() reaches no other field, and mustn't cost a look at them all.
    if (event.type === 'validate' && event.fields)
      setReached(
        (event.fields as Field[]).flatMap(({ controls }) => controls),
        true,
      );
    else if (/^(submit|validate|reset)$/.test(event.type)) setReached(page.controls, event.type !== 'reset');
    if (/^(submit|validate)$/.test(event.type)) this.binding.gestures.noteRequest();
    let effects: Effect[];
    this.#handling = true;
    try {
      effects = this.#engine.handle(event, page);
    } finally {
      this.#handling = false;
    }
    this.#debugLog?.add({ page, event, effects });
    if (['reset', 'submit', 'setErrors'].includes(event.type)) this.#view.showNow();
    for (const effect of effects) {
      try {
        this.#perform(effect);
      } catch (error) {
        // Drawing runs the page's code too. What the engine has decided is carried out all the same.
        reportError(error);
      }
    }
    if (event.type === 'reset' && event.restoresValues) this.#liveParts.restore();
  }

  async validate(only?: Only | null): Promise<ValidationResult> {
    try {
      const filter = only == null ? undefined : filterFor(only);
      if (filter && !(only instanceof Element) && !this.binding.readPage().controls.some(filter))
        warn(this.host, 'validate() was given names that match no control. Use each whole name attribute.');
      return await this.#request({ only: filter });
    } catch (error) {
      const remedy = 'It takes nothing, a list of control names, or an element.';
      warn(this.host, `validate() failed: ${reasonOf(error)}. ${remedy}`);
      return noVerdict();
    }
  }

  validateField(field: Field): Promise<ValidationResult> {
    return this.#fieldValidations.add(field);
  }

  #request(scope: Scope): Promise<ValidationResult> {
    return new Promise((call) =>
      this.dispatch({ type: 'validate', call, ...scope }, this.binding.syncAndReadPage()),
    );
  }

  refresh(): Promise<void> {
    this.dispatch({ type: 'ask' }, this.binding.syncAndReadPage());
    return this.#liveParts.settled();
  }

  setErrors(body: unknown): ValidationResult {
    let result = noVerdict();
    try {
      const snapshot = this.binding.readPage().takeSnapshot(true);
      const verdict = placeReply(convertReply(this.host, body) ?? body, undefined, snapshot);
      setReached(this.binding.readControls(), false);
      this.dispatch({ type: 'setErrors', call: (given) => (result = given), verdict });
    } catch (error) {
      const reason = `setErrors() found no verdict: ${reasonOf(error)}`;
      this.#perform({ type: 'unavailable', failure: { reason } });
    }
    return result;
  }

  focusErrors(): void {
    this.#errorFocus.focusErrors(this.binding.gestures.hasTypedOn);
  }

  announce(text: string): void {
    this.#view.announcer.say(text);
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

  #perform(effect: Effect): void {
    const { host } = this;
    const { submits } = this.binding;
    const { disabled, navigation } = submits;
    switch (effect.type) {
      case 'setTimer': {
        const { timer, delay } = effect;
        clearTimeout(this.#timers[timer]);
        if (delay !== undefined) this.#timers[timer] = setTimeout(() => this.#onTimer(timer), delay);
        break;
      }
      case 'request':
        // Its reply could put a guest's session cookie back over the one that the submit is about to get.
        return this.#endpoint.request(effect.check, Promise.all([navigation.ended, this.#liveParts.load()]));
      case 'abortRequest':
        return this.#endpoint.abort();
      case 'awaitRule':
        return void this.#awaitRule(effect.call, effect.timeout);
      case 'retireRenderedErrors':
        return this.#view.retireRenderedErrors(effect);
      case 'render':
        for (const [field] of effect.fields as [Field, unknown][]) {
          // A field that has come from another form leaves that form's engine.
          if (field.owner !== this) field.owner?.dispatch({ type: 'fieldsRemoved', fields: [field] });
          field.owner = this;
        }
        disabled.exempt(() => this.#view.render(effect.state, effect.form, effect.fields));
        this.#liveParts.mark(effect.outputs);
        if (effect.completesRefusal) this.#errorFocus.followRefusal();
        break;
      case 'endDebounce':
        return this.#onTimer('debounce');
      case 'edited':
        navigation.unmark();
        return this.announce('');
      case 'unavailable':
        host.dispatchEvent(new ValidatedUnavailableEvent(effect.failure.reason, effect.failure.response));
        break;
      case 'resolve': {
        this.#view.showNow();
        effect.call(effect.result);
        const focused = focusedNear(host);
        return this.#view.announcer.sayCount(effect.result, focused ? fieldOf(focused) : undefined);
      }
      case 'decision':
        return submits.carryOut(effect.decision);
      case 'withdrawn':
        submits.waiting?.end();
        disabled.giveBack();
        // What the page disables in answer to the person's edit, it means to.
        if (this.binding.gestures.current) disabled.forget();
        break;
      case 'refuse': {
        const refused = new ValidatedRefusedEvent(effect.result, effect.submitter as HTMLElement | null);
        disabled.giveBack();
        this.focusErrors();
        return disabled.exempt(() => host.dispatchEvent(refused));
      }
      case 'resubmit':
        submits.waiting?.send();
        // An earlier listener may have cancelled it.
        if (this.state === 'held' && !submits.waiting) this.dispatch({ type: 'resubmitFailed' });
    }
  }

  #receive(check: Check, { verdict, reply, failure }: Outcome): void {
    const isCurrent = verdict && reply && this.#engine.isCurrent(check, this.binding.readPage());
    const body = unwrapJson(reply?.text);
    let announcement = '';
    try {
      // Before the verdict, which may fault a choice that this drops.
      if (isCurrent)
        announcement = this.#liveParts.apply({ body, snapshot: check.snapshot, counting: verdict.counting });
    } catch (error) {
      reportError(error);
    }
    this.dispatch({ type: 'reply', check, verdict, failure });
    if (announcement) this.#view.announcer.add(announcement);
    if (isCurrent) this.host.dispatchEvent(new ValidatedReplyEvent(body, reply.response));
  }

  async #awaitRule(call: RuleCall, timeout: number): Promise<void> {
    const outcome = await inTime(call.answer, timeout).then(
      (finding) => ({ finding }),
      (error: unknown) => ({ failure: reasonOf(error) }),
    );
    if (!call.signal.aborted) this.dispatch({ type: 'ruleSettled', call, outcome });
  }

  #onTimer(timer: Timer): void {
    // A check that left now would only race the submit.
    if (timer === 'debounce' && this.binding.gestures.isPressingSubmit(this.binding.form))
      return this.#perform({ type: 'setTimer', timer, delay: PRESS_POLL_MS });
    this.dispatch(
      { type: 'timer', timer },
      timer === 'debounce' ? this.binding.syncAndReadPage() : undefined,
    );
  }
}

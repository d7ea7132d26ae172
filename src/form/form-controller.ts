import type { ReactiveController } from 'lit';
import { Checker } from './checker.js';
import { complain, reasonOf } from './complain.js';
import { Demand, noVerdict, summarise } from './demand.js';
import { controllers } from './directory.js';
import { Endpoint } from './endpoint.js';
import type { Field, Remote } from './field.js';
import { restoreBrowser, silenceBrowser } from './no-validate.js';
import { convertReply, placeReply } from './placement.js';
import { Presenter, type FormView } from './presenter.js';
import { Scan } from './scan.js';
import { readSettings, type Settings } from './settings.js';
import { takeSnapshot } from './snapshot.js';
import { SubmitGate } from './submit-gate.js';
import { FIELD_EVENTS, Triggers } from './triggers.js';
import type { FormHost, FormState, Only, ValidationResult } from './types.js';
import { Watcher, type Changes } from './watcher.js';

/** Wires one `<validated-form>` to its page, and holds its parts together. */
export class FormController implements ReactiveController {
  readonly host: FormHost;
  form: HTMLFormElement | null = null;
  readonly #endpoint: Endpoint;
  readonly #presenter: Presenter;
  readonly #checker: Checker;
  readonly #gate: SubmitGate;
  readonly #triggers: Triggers;
  readonly #watcher = new Watcher((changes) => this.#follow(changes));
  #settings: Settings | undefined;
  /** Removes every listener. Set while connected. */
  #listening: AbortController | undefined;

  constructor(host: FormHost, view: FormView) {
    const look = (): Scan => this.look();
    this.host = host;
    this.#endpoint = new Endpoint(host);
    this.#presenter = new Presenter(this, view);
    this.#checker = new Checker(look, this.#endpoint, this.#presenter);
    this.#gate = new SubmitGate(look, this.#checker, this.#presenter);
    this.#triggers = new Triggers(this, this.#checker, () => {
      const { notices } = this.#presenter;
      this.#gate.withdraw();
      notices.changed ||= notices.any;
      view.announce('');
    });
    controllers.set(host, this);
  }

  get state(): FormState {
    return this.#gate.holding ? 'held' : this.#checker.state;
  }

  hostConnected(): void {
    const { signal } = (this.#listening = new AbortController());
    const root = this.host.getRootNode();
    // Ahead of every listener of the page's. A submit doesn't leave its shadow root.
    (root instanceof ShadowRoot ? root : window).addEventListener('submit', this.#onSubmit, {
      capture: true,
      signal,
    });
    root.addEventListener('reset', this.#onReset, { capture: true, signal });
    for (const type of ['pagehide', 'pageshow']) addEventListener(type, this.#onPageChange, { signal });
    this.#presenter.mouse.listen(signal);
    this.listenTo(FIELD_EVENTS);
    this.#bind();
    this.hostUpdated();
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    this.#presenter.mouse.down = false;
    this.#interrupt();
    this.#bind();
  }

  /** Looks the attributes over, so that a mistake is reported before anyone types. */
  hostUpdated(): void {
    const scan = this.look();
    this.listenTo(scan.settings.triggers);
    try {
      if (scan.settings.remote && scan.form) this.#endpoint.urlFor(scan);
    } catch {
      // The endpoint has complained, and will make each check unavailable.
    }
  }

  attributesChanged(): void {
    this.#settings = undefined;
  }

  look(): Scan {
    if (!this.form?.isConnected) this.#bind();
    return new Scan(this.host, this.form, (this.#settings ??= readSettings(this.host)));
  }

  unobserved(write: () => void): void {
    this.#watcher.unobserved(write);
  }

  listenTo(types: readonly string[]): void {
    const signal = this.#listening?.signal;
    for (const type of signal ? types : []) {
      if (type !== 'blur' && type !== 'submit')
        this.host.getRootNode().addEventListener(type, this.#triggers, { capture: true, signal });
    }
  }

  async validate(only?: Only | null): Promise<ValidationResult> {
    try {
      const demand = new Demand('validate', only);
      if (
        !demand.whole &&
        !this.look().controls.some((control) => demand.covers(control)) &&
        !(only instanceof Element)
      ) {
        complain(
          this.host,
          'validate() was given names that match no control. Use each whole name attribute.',
        );
      }
      const result = await new Promise<ValidationResult>((resolve) => {
        demand.onResult = resolve;
        this.#checker.demand(demand);
      });
      this.#presenter.announceCount(result);
      return result;
    } catch (error) {
      complain(
        this.host,
        `validate() failed: ${reasonOf(error)}. It takes nothing, a list of control names, or an element.`,
      );
      return noVerdict();
    }
  }

  setErrors(body: unknown): ValidationResult {
    const scan = this.look();
    try {
      const placed = placeReply(convertReply(this.host, body) ?? body, undefined, takeSnapshot(scan, true));
      this.clear();
      this.#checker.impose(placed.fields, scan, 'setErrors');
      this.#presenter.notices.show(placed.form, scan.fields);
      this.#presenter.flush();
      const result = summarise(scan.fields, placed.form, false);
      this.#presenter.announceCount(result);
      return result;
    } catch (error) {
      this.#presenter.reportOutage(`setErrors() found no verdict: ${reasonOf(error)}`);
      this.#presenter.flush();
      return noVerdict();
    }
  }

  /** Shows an error that came with the page. */
  adopt(field: Field, remote: Remote): void {
    this.#checker.impose(new Map([[field, remote]]), this.look(), '');
    this.#presenter.flushSoon();
  }

  focusErrors(): void {
    this.#presenter.focusErrors(this.look().settings.summary);
  }

  clear(): void {
    this.#gate.reset();
    this.#checker.stop(true);
    for (const field of this.look().fields) field.forgetEdits();
    this.#presenter.clear();
  }

  #interrupt(): void {
    this.#gate.reset();
    this.#checker.stop(false);
    this.#presenter.flush();
  }

  /** Finds the `<form>`, which may be around the element, inside it, not parsed yet, or missing. */
  #bind(): void {
    const { host } = this;
    const connected = this.#listening !== undefined;
    let form = connected ? (host.closest('form') ?? host.querySelector('form')) : null;
    if (form && (controllers.get(form) ?? this) !== this) {
      complain(host, 'shares its <form> with another. Use one for each form.');
      form = null;
    }
    if (form !== this.form) {
      this.#gate.reset();
      if (this.form) {
        controllers.delete(this.form);
        restoreBrowser(this.form);
      }
      if (form) controllers.set(form, this);
      this.form = form;
    }
    if (form) silenceBrowser(form);
    this.#watcher.watch(connected ? (host.closest('form') ?? host) : undefined);
  }

  #follow({ touched, written, rearranged }: Changes): void {
    if (rearranged) this.#bind();
    const scan = this.look();
    if (this.form) silenceBrowser(this.form);
    for (const field of touched)
      if (field.phase !== 'quiet' || !field.host.hasAttribute('state')) this.#presenter.touch(field);
    for (const field of written)
      if (field.seen !== scan.peek(field).signature) this.#triggers.edit(field, scan);
    if (rearranged) this.#checker.disturb(scan, false);
    this.#presenter.flush();
  }

  readonly #onSubmit = (event: Event): void => {
    if (event.target === this.look().form && !event.defaultPrevented)
      this.#gate.onSubmit(event as SubmitEvent);
  };

  /** A listener may yet cancel the reset, so it is heeded at the end of its way, or just after if it is stopped. */
  readonly #onReset = (event: Event): void => {
    if (event.target !== this.form) return;
    const root = this.host.getRootNode();
    const heed = (): void => {
      clearTimeout(timer);
      root.removeEventListener('reset', heed);
      if (!event.defaultPrevented) this.clear();
    };
    const timer = setTimeout(heed);
    root.addEventListener('reset', heed);
  };

  readonly #onPageChange = (event: Event): void => {
    if ((event as PageTransitionEvent).persisted || event.type === 'pagehide') this.#interrupt();
  };
}

import { elementsOf, isControl, type Control } from '../../dom/controls.js';
import { isRendered } from '../../dom/visibility.js';
import { clickedButton } from './buttons.js';

/** How long a page may take from a click to its submit, as when it fetches a token first. */
const CLICK_TO_SUBMIT_MS = 10_000;

/** How long after a refusal the page may still be disabling its button for that submit. */
const LATE_MS = 1000;

/** Several scripts may disable a button in turn. But a page that insists isn't fought for ever. */
const MAX_ROUNDS = 3;

type Stage = 'idle' | 'clicked' | 'stopped' | 'refused';

interface ButtonState {
  attributes: Map<string, string>;
  children: [node: ChildNode, text: string | null][];
}

/**
 * Undoes what the page disables on its way to submitting. The page expects to be left at once, so it never does so
 * itself; but we may refuse that submit.
 */
export class DisabledControls {
  /** The buttons that could be pressed when the submit began, as they then were. */
  readonly #buttons = new Map<HTMLElement, ButtonState>();
  /** Likewise the enabled controls and fieldsets. */
  readonly #controls = new Set<Element>();
  /** The page has disabled a button or every control, as it does to lock a form that is being sent. */
  #isLocked = false;
  #rounds = 0;
  readonly #observer = new MutationObserver(() => this.#follow());
  #stage: Stage = 'idle';
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Before the page's own listeners get a click. */
  noteClick(event: Event, form: HTMLFormElement): void {
    const button = clickedButton(event);
    // The page may pass the person's click on to another button.
    const isPassedOn = this.#stage === 'clicked' && !event.isTrusted;
    if (!button || isPassedOn || this.#stage === 'stopped') return;
    this.forget();
    this.#noteButtons(form, button);
    // Any other button may disable controls for reasons of its own.
    if ((button as Control).type === 'submit') this.#noteControls(form);
    this.#enter('clicked', CLICK_TO_SUBMIT_MS);
  }

  /** A submit has been refused, or has to wait. */
  noteStopped(form: HTMLFormElement): void {
    if (this.#stage === 'refused') this.forget();
    this.#noteButtons(form);
    this.#noteControls(form);
    this.#observer.observe(form, { subtree: true, attributeFilter: ['disabled'], attributeOldValue: true });
    for (const button of this.#buttons.keys()) this.#observer.observe(button, { attributeOldValue: true });
    this.#enter('stopped');
  }

  /** The submit was refused or withdrawn. */
  giveBack(): void {
    if (this.#stage !== 'stopped') return;
    this.#enter('refused', LATE_MS);
    this.#follow();
  }

  /** Runs the page's listeners to our own events. What they disable, they mean to. */
  exempt(notify: () => void): void {
    const hadChanges = this.#observer.takeRecords().length > 0;
    notify();
    const records = this.#observer.takeRecords();
    for (const { target, attributeName, oldValue } of records) {
      if (attributeName !== 'disabled' || oldValue !== null) continue;
      this.#buttons.delete(target as HTMLElement);
      this.#controls.delete(target as Element);
    }
    if (hadChanges || records.length) queueMicrotask(() => this.#follow());
  }

  /** What is disabled from now on is the person's doing. */
  notePress(): void {
    if (this.#stage === 'clicked' || this.#stage === 'refused') this.forget();
  }

  forget(): void {
    this.#observer.disconnect();
    this.#buttons.clear();
    this.#controls.clear();
    this.#isLocked = false;
    this.#rounds = 0;
    this.#enter('idle');
  }

  #enter(stage: Stage, duration?: number): void {
    this.#stage = stage;
    clearTimeout(this.#timer);
    if (duration) this.#timer = setTimeout(() => this.forget(), duration);
  }

  /** The form's submit buttons, and the one that was clicked. */
  #noteButtons(form: HTMLFormElement, ...clicked: HTMLElement[]): void {
    for (const button of [
      ...clicked,
      ...elementsOf(form).filter(({ type }) => type === 'submit' || type === 'image'),
    ]) {
      if (this.#buttons.has(button) || !canBePressed(button)) continue;
      this.#buttons.set(button, {
        attributes: new Map(Array.from(button.attributes, ({ name, value }) => [name, value])),
        children: Array.from(button.childNodes, (node) => [node, node.nodeValue]),
      });
    }
  }

  #noteControls(form: HTMLFormElement): void {
    for (const element of elementsOf(form)) {
      const carriesValues = element.localName === 'fieldset' || isControl(element);
      if (carriesValues && !isDisabled(element)) this.#controls.add(element);
    }
  }

  #follow(): void {
    if (this.#stage !== 'refused' || this.#rounds >= MAX_ROUNDS) return;
    const controls = [...this.#controls];
    const buttons = [...this.#buttons].filter(([button]) => !canBePressed(button));
    // A page that disables only some fields has reasons of its own.
    this.#isLocked ||=
      buttons.length > 0 || controls.every((control) => control.matches(':disabled,fieldset'));
    const fields = this.#isLocked ? controls.filter(isDisabled) : [];
    for (const [button, state] of buttons) restore(button, state);
    for (const field of fields) field.removeAttribute('disabled');
    if (buttons.length || fields.length) this.#rounds++;
  }
}

function isDisabled(element: Element): boolean {
  return element.hasAttribute('disabled');
}

function canBePressed(button: HTMLElement): boolean {
  if (button.matches(':disabled,[disabled],[inert],[aria-disabled=true],[aria-busy=true]')) return false;
  return isRendered(button) && getComputedStyle(button).pointerEvents !== 'none';
}

/** All of its attributes go back, since a spinner or "Saving…" comes with the disabling. */
function restore(button: HTMLElement, { attributes, children }: ButtonState): void {
  for (const name of button.getAttributeNames()) if (!attributes.has(name)) button.removeAttribute(name);
  for (const [name, value] of attributes) {
    if (button.getAttribute(name) === value) continue;
    // A strict Content Security Policy forbids setting that attribute.
    if (name === 'style') button.style.cssText = value;
    else button.setAttribute(name, value);
  }
  // A view library may own a new element in it, and would fail on finding that gone.
  if (button.childElementCount) return;
  for (const [node, text] of children) node.nodeValue = text;
  button.replaceChildren(...children.map(([node]) => node));
}

import { bindings } from '../../src/page/directory.ts';
import { HABITS } from './page-script.js';
import { DEBOUNCE } from './world.js';

const REAL = { setTimeout, clearTimeout, fetch: window.fetch };
const realTimeout = AbortSignal.timeout;
const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
const realNow = performance.now;

/** A reply whose body is there at once, so that a few microtasks see it through. */
function response(status, text, type = 'application/json') {
  const chunks = [new TextEncoder().encode(text)];
  return {
    status,
    type: 'basic',
    headers: new Headers({ 'content-type': type }),
    clone: () => ({ body: { getReader: () => ({ read: async () => ({ value: chunks.shift() }) }) } }),
  };
}

/** The world's form, as real elements in a real DOM. */
export class ElementDriver {
  static habits = Object.keys(HABITS);
  #root = document.body.appendChild(document.createElement('div'));
  #host;
  #form;
  #tag;
  #onPress;

  constructor(world, { trigger, blocks, whenInvalid, whenPending, withholds, habits }) {
    const { clock } = world;
    Object.assign(window, { setTimeout: clock.setTimeout, clearTimeout: clock.clearTimeout });
    AbortSignal.timeout = (delay) => {
      const controller = new AbortController();
      clock.setTimeout(() => controller.abort(), delay);
      return controller.signal;
    };
    performance.now = () => clock.now;
    window.fetch = (_url, { body, signal }) =>
      new Promise((resolve, reject) => {
        const respond = (kind, errors) => {
          if (kind === 'drop') reject(new TypeError('dropped'));
          else if (kind === 'error') resolve(response(500, '{}'));
          else if (kind === 'page') resolve(response(200, '<p>Sign in', 'text/html'));
          else resolve(response(200, JSON.stringify({ errors })));
        };
        signal.addEventListener('abort', world.onRequest([...body], respond));
      });

    this.#root.innerHTML = `<validated-form endpoint="/check" debounce="${DEBOUNCE}" trigger="${trigger}" when-unavailable="${blocks ? 'block' : 'submit'}" ${whenInvalid ? `when-invalid="${whenInvalid}"` : ''} ${whenPending ? `when-pending="${whenPending}"` : ''}>
      <form action="/save">${withholds ? '<input type="hidden" name="captcha">' : ''}<button name="do" value="save"></button><button name="do" value="publish"></button></form></validated-form>`;
    this.#host = this.#root.firstElementChild;
    this.#form = this.#host.querySelector('form');
    this.#tag = habits.includes('throwsInRenderMessage') ? 'throwing-input' : 'validated-input';
    for (const habit of habits) HABITS[habit](this.#form);
    // No script can make a trusted event, so the listener for presses is called directly.
    const view = { addEventListener: (_type, listener) => (this.#onPress = listener.bind(view)) };
    bindings.get(this.#host).gestures.listenForPresses(view);
    this.#form.addEventListener('submit', (event) => {
      event.preventDefault();
      world.onSent(event.submitter.value);
      // As the next page would have it.
      clock.setTimeout(() => [...this.#form.elements].forEach((each) => (each.disabled = false)), 2);
      world.onLeaving();
    });
    this.#host.addEventListener('validated-refused', () => world.onRefused());
    this.#host.addEventListener(
      'validated-result',
      ({ control, state, value }) => this.inputs.includes(control) && world.onResult(control, state, value),
    );
  }

  get inputs() {
    return [...this.#form.querySelectorAll(`${this.#tag} > input`)];
  }

  get state() {
    return this.#host.getAttribute('state');
  }

  get showsReason() {
    return Boolean(this.#host.querySelector('[aria-invalid]') ?? this.#host.shadowRoot.querySelector('.box'));
  }

  get offersOverride() {
    return this.#host.shadowRoot.querySelector('[part=submit-anyway]') !== null;
  }

  get asksAgain() {
    return this.#host.shadowRoot.querySelector('[part=submit-again]') !== null;
  }

  stateOf(input) {
    return input.parentNode.getAttribute('state');
  }

  messageOf(input) {
    return input.parentNode.messages[0];
  }

  addRow(name, required) {
    const row = `<${this.#tag}><input name="${name}" value="free" ${required ? 'required' : ''}></${this.#tag}>`;
    this.#form.querySelector('button').insertAdjacentHTML('beforebegin', row);
  }

  removeRow(input) {
    input.parentNode.remove();
  }

  input(input) {
    input.dispatchEvent(new InputEvent('input', { bubbles: true, inputType: 'insertText' }));
    // The browser doesn't vouch for that event, so only a further key makes it the person's for certain.
    this.press();
  }

  blur(input) {
    input.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
  }

  change(input) {
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }

  press() {
    this.#onPress({ type: 'keydown', isTrusted: true, eventPhase: Event.NONE });
  }

  canPress(button) {
    return !this.#form.querySelector(`[value=${button}]`).disabled;
  }

  submit(value, clicked) {
    const button = this.#form.querySelector(`[value=${value}]`);
    if (clicked) button.click();
    else this.#form.requestSubmit(button);
  }

  async turnAway(how) {
    const values = this.inputs.map(({ value }) => value);
    this.#root.hidden = true;
    if (how === 'close') for (const input of this.inputs) input.value = 'the next record';
    await frame();
    this.inputs.forEach((input, index) => (input.value = values[index]));
    this.#root.hidden = false;
  }

  reset() {
    this.#form.reset();
  }

  validate(onResult) {
    this.#host.validate().then(onResult);
  }

  async settle() {
    for (let turn = 0; turn < 25; turn++) await undefined;
  }

  end() {
    this.#root.remove();
    Object.assign(window, REAL);
    AbortSignal.timeout = realTimeout;
    performance.now = realNow;
    return new Promise((resolve) => setTimeout(resolve));
  }
}

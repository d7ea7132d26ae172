import { DEBOUNCE } from './world.js';

const REAL = { setTimeout, clearTimeout, fetch: window.fetch };
const realNow = performance.now;

/** A reply whose body is there at once, so that a few microtasks see it through. */
function response(status, text, type = 'application/json') {
  return {
    status,
    type: 'basic',
    headers: new Headers({ 'content-type': type }),
    clone: () => ({ text: async () => text }),
  };
}

/** The world's form, as real elements in a real DOM. */
export class ElementDriver {
  #root = document.body.appendChild(document.createElement('div'));
  #host;
  #form;

  constructor(world, { trigger, blocks, withholds }) {
    const { clock } = world;
    Object.assign(window, { setTimeout: clock.setTimeout, clearTimeout: clock.clearTimeout });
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

    this.#root.innerHTML = `<validated-form endpoint="/check" debounce="${DEBOUNCE}" trigger="${trigger}" when-unavailable="${blocks ? 'block' : 'submit'}">
      <form action="/save">${withholds ? '<input type="hidden" name="captcha">' : ''}<button name="do" value="save"></button><button name="do" value="publish"></button></form></validated-form>`;
    this.#host = this.#root.firstElementChild;
    this.#form = this.#host.querySelector('form');
    this.#form.addEventListener('submit', (event) => {
      event.preventDefault();
      world.onSent(event.submitter.value);
    });
    this.#host.addEventListener('validated-refused', () => world.onRefused());
    this.#host.addEventListener('validated-result', ({ control, state, value }) =>
      world.onResult(control, state, value),
    );
  }

  get inputs() {
    return [...this.#form.querySelectorAll('validated-input > input')];
  }

  get state() {
    return this.#host.getAttribute('state');
  }

  get showsReason() {
    return Boolean(this.#host.querySelector('[aria-invalid]') ?? this.#host.shadowRoot.querySelector('.box'));
  }

  stateOf(input) {
    return input.parentNode.getAttribute('state');
  }

  messageOf(input) {
    return input.parentNode.messages[0];
  }

  addRow(name, required) {
    const row = `<validated-input><input name="${name}" value="free" ${required ? 'required' : ''}></validated-input>`;
    this.#form.querySelector('button').insertAdjacentHTML('beforebegin', row);
  }

  removeRow(input) {
    input.parentNode.remove();
  }

  input(input) {
    input.dispatchEvent(new InputEvent('input', { bubbles: true, inputType: 'insertText' }));
  }

  blur(input) {
    input.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
  }

  submit(button) {
    this.#form.requestSubmit(this.#form.querySelector(`[value=${button}]`));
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
    performance.now = realNow;
    return new Promise((resolve) => setTimeout(resolve));
  }
}

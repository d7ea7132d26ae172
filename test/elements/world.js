import { assert } from '@open-wc/testing';

const REAL = { setTimeout, clearTimeout, fetch: window.fetch, now: performance.now };
const isTaken = (value) => value.startsWith('taken');
const row = (key, required) =>
  `<validated-input><input name="rows[${key}][name]" value="free" ${required ? 'required' : ''}></validated-input>`;

/** A reply whose body is there at once, so that a few microtasks see it through. */
function response(status, text, type = 'application/json') {
  return {
    status,
    type: 'basic',
    headers: new Headers({ 'content-type': type }),
    clone: () => ({ text: async () => text }),
  };
}

/**
 * A form, a clock and a network under the test's control, with an account of what the person has asked for.
 * Each error names its value and its request, so a message on show can be traced to the reply that it came in.
 */
export class World {
  #now = 0;
  #timers = new Map();
  #lastTimer = 0;
  #requests = [];
  /** Orders edits and requests. */
  #moment = 0;
  #editedAt = new Map();
  #shown = new Map();
  #newestShown = -1;
  /** The submit that the person is waiting for. */
  #asked;
  #askedAt = 0;
  #lastSent;
  #validations = 0;
  #lastKey = 1;
  #faults = [];

  constructor({ trigger, blocks }, seen) {
    Object.assign(this, { blocks, seen });
    window.setTimeout = (callback, delay = 0, ...details) => {
      this.#timers.set(++this.#lastTimer, { at: this.#now + delay, run: () => callback(...details) });
      return this.#lastTimer;
    };
    window.clearTimeout = (id) => this.#timers.delete(id);
    performance.now = () => this.#now;
    window.fetch = (url, { body, signal }) =>
      new Promise((resolve, reject) => {
        const request = {
          number: this.#requests.length,
          entries: [...body],
          at: ++this.#moment,
          sent: this.#now,
          resolve,
          reject,
        };
        this.#requests.push(request);
        // Only a timeout ends a request. One that is merely unwanted may be too far along to stop.
        signal.addEventListener(
          'abort',
          () => this.#now - request.sent >= 5000 && this.#fail(request, () => reject(signal.reason)),
        );
      });

    this.root = document.body.appendChild(document.createElement('div'));
    this.root.innerHTML = `<validated-form endpoint="/check" debounce="100" trigger="${trigger}" when-unavailable="${blocks ? 'block' : 'submit'}">
      <form action="/save">${row(0, true)}${row(1)}<button name="do" value="save"></button><button name="do" value="publish"></button></form></validated-form>`;
    this.host = this.root.firstElementChild;
    this.form = this.host.querySelector('form');
    // Listeners can't throw to the test, so their findings are kept for the end of the step.
    const noting = (check) => (event) => {
      try {
        check(event);
      } catch (fault) {
        this.#faults.push(fault);
      }
    };
    this.form.addEventListener(
      'submit',
      noting((event) => this.#onSent(event)),
    );
    this.host.addEventListener(
      'validated-refused',
      noting(() => this.#onRefused()),
    );
    this.host.addEventListener(
      'validated-result',
      noting((event) => this.#onResult(event)),
    );
  }

  get inputs() {
    return [...this.form.querySelectorAll('input')];
  }

  get #entries() {
    return JSON.stringify([...new FormData(this.form)]);
  }

  async act(action, ...details) {
    await this[action](...details);
    await this.#microtasks();
    if (this.#faults.length) throw this.#faults[0];
    assert.equal(
      this.host.state === 'held',
      this.#asked !== undefined,
      'a submit is visibly held exactly while the person waits for it',
    );
    this.#checkMessages();
  }

  edit(index, value) {
    const input = this.script(index, value);
    this.#editedAt.set(input, ++this.#moment);
    this.#asked = undefined;
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }

  script(index, value) {
    return Object.assign(this.inputs[index % this.inputs.length], { value });
  }

  blur(index) {
    this.inputs[index % this.inputs.length].dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
  }

  submit(button) {
    if (!this.#isRepeat(button)) [this.#asked, this.#askedAt] = [button, this.#moment];
    this.form.requestSubmit(this.form.querySelector(`[value=${button}]`));
  }

  reset() {
    this.#asked = this.#lastSent = undefined;
    for (const input of this.inputs) this.#editedAt.set(input, ++this.#moment);
    this.form.reset();
    assert.deepEqual(
      [...new Set([this.host, ...this.inputs.map((input) => input.parentNode)].map(({ state }) => state))],
      ['idle'],
    );
  }

  addRow() {
    this.form.querySelector('button').insertAdjacentHTML('beforebegin', row(++this.#lastKey));
  }

  removeRow(index) {
    if (this.inputs.length > 1) this.inputs[index % this.inputs.length].parentNode.remove();
  }

  validate() {
    this.#validations++;
    this.host.validate().then(({ status }) => {
      this.#validations--;
      if (status === 'valid' && !this.#isValid())
        this.#faults.push(new Error('validate() called an invalid form valid'));
    });
  }

  reply(index, kind) {
    const open = this.#requests.filter(({ done }) => !done);
    const request = open[index % open.length];
    if (!request) return;
    const errors = request.entries
      .filter(([, value]) => isTaken(value))
      .map(([name, value]) => [name, [`${value} ${request.number}`]]);
    const failures = { error: response(500, '{}'), page: response(200, '<p>Sign in', 'text/html') };
    if (kind === 'drop') return this.#fail(request, () => request.reject(new TypeError('dropped')));
    if (failures[kind]) return this.#fail(request, () => request.resolve(failures[kind]));
    request.done = 'verdict';
    request.resolve(response(200, JSON.stringify({ errors: Object.fromEntries(errors) })));
  }

  async wait(ms) {
    const end = this.#now + ms;
    for (let turn = 0; ; turn++) {
      assert.isBelow(turn, 500, 'timers do not chase each other for good');
      const [id, timer] =
        [...this.#timers].filter(([, { at }]) => at <= end).sort(([, a], [, b]) => a.at - b.at)[0] ?? [];
      if (!timer) break;
      this.#timers.delete(id);
      this.#now = timer.at;
      timer.run();
      // A script may have turned a held submit into a repeat of the last one, which is then dropped.
      if (this.host.state !== 'held' && this.#isRepeat(this.#asked)) this.#asked = undefined;
      await this.#microtasks();
    }
    this.#now = end;
  }

  /** With nobody typing, everything must come to an end, whether or not the server answers. */
  async comeToRest(serverHangs) {
    for (let round = 0; round < 6; round++) {
      await this.act('wait', serverHangs ? 5100 : 100);
      while (!serverHangs && this.#requests.some(({ done }) => !done)) await this.act('reply', 0, 'verdict');
    }
    const states = [this.host, ...this.inputs.map((input) => input.parentNode)].map((each) =>
      each.getAttribute('state'),
    );
    assert.notInclude(states, 'pending', 'nothing stays pending');
    assert.deepEqual(
      [this.#asked, this.#validations],
      [undefined, 0],
      'no submit and no validate() is left waiting',
    );
  }

  end() {
    this.root.remove();
    Object.assign(window, {
      setTimeout: REAL.setTimeout,
      clearTimeout: REAL.clearTimeout,
      fetch: REAL.fetch,
    });
    performance.now = REAL.now;
  }

  #fail(request, how) {
    if (!request.done) how();
    request.failedAt ??= request.done ? 0 : ++this.#moment;
    request.done ||= 'failed';
  }

  #isRepeat(button) {
    const last = this.#lastSent;
    return last && this.#now - last.at < 1000 && last.button === button && last.entries === this.#entries;
  }

  #isValid() {
    return this.inputs.every(({ value, required }) => !isTaken(value) && (value || !required));
  }

  /** Whether a check of these very entries has failed since the submit was asked for. */
  #inOutage() {
    return this.#requests.some(
      ({ entries, failedAt }) => failedAt > this.#askedAt && JSON.stringify(entries) === this.#entries,
    );
  }

  #onSent(event) {
    event.preventDefault();
    this.seen.submits++;
    const asked = this.#asked;
    this.#asked = undefined;
    this.#lastSent = { at: this.#now, button: asked, entries: this.#entries };
    assert.equal(
      event.submitter.value,
      asked,
      'a submit goes only when asked for, once, and with its own button',
    );
    assert.isTrue(
      this.inputs.every(({ value, required }) => value || !required),
      'a form with a local error is never sent',
    );
    const cleared =
      this.#isValid() &&
      this.#requests.some(
        ({ entries, done }) => done === 'verdict' && JSON.stringify(entries) === this.#entries,
      );
    assert.isTrue(
      cleared || (this.#inOutage() && !this.blocks),
      'a form is sent only on a valid verdict, or in an outage',
    );
  }

  #onRefused() {
    this.seen.refusals++;
    assert.isDefined(this.#asked, 'only a submit that was asked for is refused');
    this.#asked = undefined;
    assert.isTrue(!this.#isValid() || (this.blocks && this.#inOutage()), 'a valid form is not refused');
    assert.isTrue(
      Boolean(this.host.querySelector('[aria-invalid]') ?? this.host.shadowRoot.querySelector('.box')),
      'a refusal has a visible reason',
    );
  }

  #onResult({ state, control, value }) {
    assert.equal(value, control.value, 'a verdict is about the value that the field holds');
    if (state === 'invalid')
      assert.isTrue(isTaken(value) || !value, 'an outage, or an old reply, makes no field invalid');
    if (state !== 'valid') return;
    const answered = this.#requests.some(
      ({ entries, done }) =>
        done === 'verdict' && entries.some(([name, sent]) => name === control.name && sent === value),
    );
    assert.isTrue(answered && !isTaken(value), 'a field is valid only on the word of the server');
  }

  #checkMessages() {
    for (const input of this.inputs) {
      const [message] = input.parentNode.messages;
      const isNew = this.#shown.get(input) !== message;
      this.#shown.set(input, message);
      if (!isNew || !message || !isTaken(message)) continue;
      this.seen.messages++;
      const [value, number] = message.split(' ');
      assert.equal(value, input.value, 'a new message is about the present value');
      assert.isAbove(
        this.#requests[number].at,
        this.#editedAt.get(input) ?? 0,
        'a reply never reaches a field edited since its request left',
      );
      assert.isAtLeast(Number(number), this.#newestShown, 'a reply never applies after a newer one');
      this.#newestShown = Number(number);
    }
  }

  async #microtasks() {
    for (let turn = 0; turn < 25; turn++) await undefined;
  }
}

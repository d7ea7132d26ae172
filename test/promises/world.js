import { Clock } from './clock.js';

export const TIMEOUT = 5000;
export const DEBOUNCE = 100;

/** The person has typed in its widget, which hasn't yet written that into the control. */
const lags = (input) => input.draft !== undefined;
const isTaken = (value) => value.startsWith('taken');

function promise(holds, what) {
  if (!holds) throw new Error(`Broken promise: ${what}`);
}

/**
 * A person, a server and a clock, with an account of what the person has asked for. The form is a driver's: the
 * engine alone, or the real elements. Each error names its value and its request, so a message can be traced to
 * the reply that it came in.
 */
export class World {
  clock = new Clock();
  #requests = [];
  /** Orders edits and requests. */
  #moment = 0;
  #editedAt = new Map();
  #shown = new Map();
  #newestShown = -1;
  /** The button of the submit that the person is waiting for. */
  #asked;
  #askedAt = 0;
  #lastSent;
  #refusedEntries = new Set();
  /** The refusals since the person last changed anything, and whether the form has offered to send them anyway. */
  #refusalsInARow = 0;
  #lastRefused;
  #editedSinceRefusal = false;
  #offered = false;
  #overruled = false;
  #pressedSinceRefusal = false;
  /** What the form held, and whether it showed an error in those very values, when that submit was made. */
  #pressed;
  /** How many submits in a row have been withdrawn with no edit of the person's. */
  #withdrawals = 0;
  /** A submit has passed, and nobody has asked for anything since. */
  #isSent = false;
  /** A check has been given up before its time, which only a submit may do. */
  #givenUp = false;
  /** A submit may use a verdict on its very entries, whatever was typed and undone in between. */
  #knownAtSubmit = new Set();
  #validations = 0;
  #lastKey = 1;
  #faults = [];
  #disablesLate;
  #disturbsEachWait;
  #leaving = false;
  /** What the form held when the person stopped watching. */
  #unwatchedEntries;

  constructor(Driver, options, seen) {
    Object.assign(this, { blocks: options.blocks, withholds: options.withholds, seen });
    this.#disablesLate = options.habits.some((habit) => /OnClick|Everything/.test(habit));
    this.#disturbsEachWait = options.habits.includes('stampsEachCheck');
    this.whenInvalid = options.whenInvalid ?? (options.blocks ? 'block' : 'refuse');
    const needsVerdict = options.blocks || this.whenInvalid === 'block' || options.trigger === 'submit';
    this.whenPending = options.whenPending ?? (needsVerdict ? 'wait' : 'submit');
    this.form = new Driver(this, options);
    this.form.addRow('rows[0][name]', true);
    this.form.addRow('rows[1][name]', false);
  }

  async act(action, ...details) {
    await this[action](...details);
    await this.form.settle();
    while (this.#leaving) {
      this.#leaving = false;
      await this.wait(2);
    }
    if (this.#faults.length) throw this.#faults[0];
    promise(!this.#givenUp, 'only a submit or a time-out ends a check early');
    if (this.#asked !== undefined && this.form.state !== 'held') {
      promise(this.form.asksAgain, 'a submit is never dropped in silence');
      this.#asked = undefined;
      this.#withdrawals++;
    }
    promise(
      this.form.state !== 'held' || this.#asked !== undefined,
      'a submit is held only while the person waits for it',
    );
    this.#checkMessages();
    const isLastWord = this.whenInvalid === 'refuse' && this.#refusalsInARow >= 2;
    this.#offered ||= this.form.offersOverride && isLastWord;
    promise(
      !this.form.offersOverride || isLastWord || (this.#refusalsInARow > 0 && this.#mayBeIncomplete),
      'sending it anyway is offered only after two refusals, or after one on an incomplete check',
    );
  }

  get #mayBeIncomplete() {
    return this.withholds || this.form.inputs.some(lags) || this.#requests.some(({ failedAt }) => failedAt);
  }

  // What can happen.

  edit(index, value) {
    if (this.#input(index).disabled) return;
    this.#press();
    const input = this.#setValue(index, value);
    this.#personEdits(input, () => this.form.input(input));
  }

  script(index, value) {
    return this.#setValue(index, value);
  }

  scriptWithEvent(index, value) {
    this.#isSent = false;
    this.form.change(this.script(index, value));
  }

  useWidget(index, draft) {
    if (!this.form.hasWidgets) return;
    this.#press();
    const input = Object.assign(this.#input(index), { draft });
    this.#personEdits(input, () => this.form.input(input));
  }

  /** The person picks something in a widget, whose script then writes it. */
  pressWidget(index) {
    if (this.#input(index).disabled) return;
    this.#press();
    const input = this.#setValue(index, `fine${this.#moment}`);
    this.#personEdits(input, () => this.form.change(input));
    // The next key closes it.
    this.#press();
  }

  blur(index) {
    this.form.blur(this.#input(index));
  }

  /** Only the engine's driver can pass for a person. In the DOM, that takes a real click. */
  async submit(button, clicked) {
    const byPerson = clicked && this.form.canClick;
    if (!this.form.canPress(button)) return;
    if (!(byPerson && this.#isRepeat(button))) {
      if (clicked) this.#press();
      [this.#asked, this.#askedAt] = [button, this.#moment];
      const showsStandingError = this.form.inputs.some(
        (input) =>
          !lags(input) && this.form.messageOf(input)?.startsWith(`${input.value} `) && isTaken(input.value),
      );
      for (const request of this.#checksOfEntries()) if (request.done) this.#knownAtSubmit.add(request);
      this.#pressed = { entries: this.#entries, showsStandingError };
      this.#isSent = false;
    }
    this.form.submit(button, clicked);
    promise(this.whenPending === 'wait' || this.#asked === undefined, 'a submit is decided in its own tick');
    // Nobody is quicker than a page that disables its button on a timer.
    if (this.#disablesLate) await this.wait(2);
  }

  /** The person presses Save again after reading the errors, or a script's timer submits. */
  async repeatSubmit(clicked) {
    for (let times = 0; times < 2; times++) {
      await this.act('wait', 1100);
      await this.act('submit', 'save', clicked);
      await this.#answerAll();
    }
  }

  reset() {
    this.#lastSent = undefined;
    this.#refusalsInARow = 0;
    this.#offered = this.#overruled = false;
    for (const input of this.form.inputs) this.#editedAt.set(input, ++this.#moment);
    this.form.reset();
    promise(this.form.state !== 'held', 'a reset withdraws a waiting submit');
    promise(
      this.#states.every((state) => state === 'idle'),
      'a reset forgets every verdict',
    );
  }

  /** The form is hidden, or is closed and then refilled. Afterwards it is back as it was. */
  async turnAway(how) {
    // A script's change withdraws the submit.
    if (this.#asked === undefined || this.#entries !== this.#pressed.entries) return;
    const [entries, before] = [this.#entries, this.seen.submits];
    const isAcceptable = this.form.inputs.every((input) => lags(input) || input.value || !input.required);
    this.#unwatchedEntries = entries;
    await this.form.turnAway(how, this.#asked);
    this.#unwatchedEntries = undefined;
    this.seen.unwatched++;
    promise(
      this.seen.submits === before + Number(isAcceptable),
      'a form that is hidden while it waits is still saved',
    );
  }

  addRow() {
    this.form.addRow(`rows[${++this.#lastKey}][name]`, false);
  }

  removeRow(index) {
    if (this.form.inputs.length > 1) this.form.removeRow(this.#input(index));
  }

  validate() {
    this.#validations++;
    this.#isSent = false;
    this.form.validate(
      this.#noting(({ status }) => {
        this.#validations--;
        promise(
          status !== 'valid' || this.#isValid() || this.form.inputs.some(({ disabled }) => disabled),
          'validate() calls no invalid form valid',
        );
      }),
    );
  }

  reply(index, kind) {
    const open = this.#requests.filter(({ done }) => !done);
    const request = open[index % open.length];
    if (!request) return;
    if (kind !== 'verdict') return this.#fail(request, kind);
    const errors = request.entries
      .filter(([, value]) => isTaken(value))
      .map(([name, value]) => [name, [`${value} ${request.number}`]]);
    // The server also misses whatever the check left out.
    if (this.withholds) errors.push(['', ['no captcha']]);
    if (!request.entries.some(([name]) => name === 'do')) errors.push(['do', ['no button']]);
    request.done = 'verdict';
    request.respond(kind, Object.fromEntries(errors));
  }

  async wait(ms) {
    const end = this.clock.now + ms;
    for (let turn = 0; this.clock.runNext(end); turn++) {
      promise(turn < 500, 'timers do not chase each other for good');
      await this.form.settle();
    }
  }

  /** With nobody typing, everything must come to an end, whether or not the server answers. */
  async comeToRest(serverHangs) {
    for (let round = 0; round < 6; round++) {
      await this.act('wait', serverHangs ? TIMEOUT + DEBOUNCE : DEBOUNCE);
      while (!serverHangs && this.#requests.some(({ done }) => !done)) await this.act('reply', 0, 'verdict');
    }
    promise(!this.#states.includes('pending'), 'nothing stays pending');
    promise(this.#asked === undefined && !this.#validations, 'no submit and no validate() is left waiting');
  }

  /** Whatever the server and the page's scripts do, a form that meets its own constraints can be sent. */
  async insist() {
    if (this.whenInvalid === 'block' || (this.blocks && this.whenInvalid !== 'submit' && this.#isValid()))
      return;
    for (const [index, { value }] of this.form.inputs.entries())
      await this.act('edit', index, value || 'free');
    const before = this.seen.submits;
    // One more may be refused for an outage that has since ended, and two be withdrawn by a script.
    const most = 3 + Number(this.blocks) + (this.#disturbsEachWait ? 2 : 0);
    for (let presses = 0; presses < most && this.seen.submits === before; presses++) {
      await this.act('wait', 1100);
      await this.#answerAll();
      promise(this.form.canPress('save'), 'a refusal gives the button back');
      promise(
        presses < most - 1 || this.form.offersOverride || this.form.asksAgain,
        'the second refusal says that the next press will send',
      );
      await this.act('submit', 'save', true);
      await this.#answerAll();
    }
    promise(this.seen.submits === before + 1, 'the third press sends the form');
  }

  async #answerAll() {
    for (let round = 0; round < 8; round++) {
      await this.act('wait', 1);
      if (this.#requests.every(({ done }) => done) && this.#asked === undefined) return;
      while (this.#requests.some(({ done }) => !done)) await this.act('reply', 0, 'verdict');
    }
  }

  // What the driver reports.

  /** Gives a function to call when the form gives this request up. */
  onRequest(entries, respond) {
    const request = { number: this.#requests.length, entries, at: ++this.#moment, respond };
    const sentAt = this.clock.now;
    this.#noting(() => {
      promise(
        this.#requests.every(({ done }) => done),
        'checks go one at a time',
      );
      promise(!this.#isSent, 'no check follows a submit');
    })();
    this.#requests.push(request);
    return this.#noting(() => {
      const isTimeOut = this.clock.now - sentAt >= TIMEOUT;
      if (!request.done && !isTimeOut) this.#givenUp = true;
      this.#fail(request, 'drop', isTimeOut);
    });
  }

  /** A page that disables its controls needs a moment after a submit to be usable again. */
  onLeaving() {
    this.#leaving = this.#disablesLate;
  }

  onSent = this.#noting((button) => {
    this.seen.submits++;
    const asked = this.#asked;
    this.#asked = undefined;
    this.#lastSent = { at: this.clock.now, button: asked, entries: this.#entries };
    const withdrawals = this.#withdrawals;
    [this.#isSent, this.#givenUp, this.#withdrawals] = [true, false, 0];
    promise(
      this.#requests.every(({ done }) => done),
      'no check stays out after a submit',
    );
    promise(this.#entries === this.#pressed.entries, 'a submit has the values that it was pressed with');
    promise(button === asked, 'a submit goes only when asked for, once, and with its own button');
    promise(
      this.form.inputs.every((input) => lags(input) || input.value || !input.required),
      'a form with a local error is never sent',
    );
    if (this.#unwatchedEntries) return;
    const cleared = this.#isValid() && this.#checksOfEntries().some(({ done }) => done === 'verdict');
    if (!cleared) this.#startOverIfEdited();
    const repeatsDoubt =
      this.#mayBeIncomplete && (this.#refusedEntries.has(this.#entries) || this.#refusalsInARow > 0);
    const overrules = this.#overruled || (this.#offered && this.#pressedSinceRefusal);
    if (overrules && !cleared) this.seen.overrides++;
    this.#overruled = overrules;
    if (overrules || repeatsDoubt || this.whenInvalid === 'submit') return;
    promise(!this.#pressed.showsStandingError, 'a known error refuses the submit');
    promise(
      this.whenPending === 'submit' || cleared || (this.#inOutage() && !this.blocks) || withdrawals >= 2,
      'a form that waits is sent only on a valid verdict, in an outage, or when scripts keep changing it',
    );
    promise(
      this.form.inputs.every(({ disabled }) => !disabled),
      'a held submit carries the controls that it began with',
    );
  });

  onRefused = this.#noting(() => {
    this.seen.refusals++;
    promise(this.#asked !== undefined, 'only a submit that was asked for is refused');
    this.#asked = undefined;
    promise(
      !this.#isValid() || (this.blocks && this.#checksOfEntries().some(({ failedAt }) => failedAt)),
      'a submit is refused only for something that the person can fix',
    );
    promise(this.form.showsReason, 'a refusal has a visible reason');
    if (this.form.inputs.some((input) => input.required && !input.value && !lags(input))) return;
    promise(this.whenInvalid !== 'submit', 'under when-invalid="submit" only a local error refuses');
    this.#refusedEntries.add(this.#entries);
    this.#startOverIfEdited();
    this.#refusalsInARow++;
    this.#pressedSinceRefusal = false;
    [this.#lastRefused, this.#editedSinceRefusal] = [this.#entries, false];
  });

  onResult = this.#noting((input, state, value) => {
    if (state === 'idle') return;
    promise(value === input.value, 'a verdict is about the value that the field holds');
    promise(
      !lags(input) || !/valid/.test(state),
      'a field that lags behind its widget is neither valid nor invalid',
    );
    if (state === 'invalid')
      promise(isTaken(value) || !value, 'an outage, or an old reply, makes no field invalid');
    if (state !== 'valid') return;
    const answered = this.#requests.some(
      ({ entries, done }) =>
        done === 'verdict' && entries.some(([name, sent]) => name === input.name && sent === value),
    );
    promise(answered && !isTaken(value), 'a field is valid only on the word of the server');
  });

  /** Listeners can't throw to the test, so their findings are kept for the end of the step. */
  #noting(check) {
    return (...details) => {
      try {
        check(...details);
      } catch (fault) {
        this.#faults.push(fault);
      }
    };
  }

  get #entries() {
    return JSON.stringify(this.form.inputs.map(({ name, value }) => [name, value]));
  }

  get #states() {
    return [this.form.state, ...this.form.inputs.map((input) => this.form.stateOf(input))];
  }

  #press() {
    this.#pressedSinceRefusal = true;
    this.form.press();
  }

  #setValue(index, value) {
    const input = this.#input(index);
    // A control has caught up with its widget when its value changes.
    return input.value === value ? input : Object.assign(input, { value, draft: undefined });
  }

  #personEdits(input, report) {
    this.#editedAt.set(input, ++this.#moment);
    this.#editedSinceRefusal = true;
    this.#isSent = false;
    report();
    promise(this.form.state !== 'held', 'an edit withdraws a waiting submit');
  }

  /** Refusals count only while the person keeps to the same values. */
  #startOverIfEdited() {
    if (!this.#editedSinceRefusal || this.#entries === this.#lastRefused) return;
    this.#refusalsInARow = 0;
    this.#offered = this.#overruled = false;
  }

  #input(index) {
    const { inputs } = this.form;
    return inputs[index % inputs.length];
  }

  #fail(request, kind, isOutage = true) {
    const wasOpen = !request.done;
    request.failedAt ??= wasOpen && isOutage ? ++this.#moment : 0;
    request.done ||= 'failed';
    if (wasOpen) request.respond(kind);
  }

  #isRepeat(button) {
    const last = this.#lastSent;
    return (
      last && this.clock.now - last.at < 1000 && last.button === button && last.entries === this.#entries
    );
  }

  #isValid() {
    return this.form.inputs.every(
      (input) => lags(input) || (!isTaken(input.value) && (input.value || !input.required)),
    );
  }

  #checksOfEntries() {
    const present = this.#entries;
    return this.#requests.filter(
      ({ entries }) => JSON.stringify(entries.filter(([name]) => name.startsWith('rows'))) === present,
    );
  }

  /** Whether a check of these very entries has failed since the submit was asked for. */
  #inOutage() {
    return this.#checksOfEntries().some(({ failedAt }) => failedAt > this.#askedAt);
  }

  #checkMessages() {
    for (const input of this.form.inputs) {
      const message = this.form.messageOf(input);
      const isNew = this.#shown.get(input) !== message;
      this.#shown.set(input, message);
      if (!isNew || !message || !isTaken(message)) continue;
      this.seen.messages++;
      const [value, number] = message.split(' ');
      promise(value === input.value, 'a new message is about the present value');
      promise(
        this.#requests[number].at > (this.#editedAt.get(input) ?? 0) ||
          this.#knownAtSubmit.has(this.#requests[number]),
        'a reply never reaches a field edited since its request left',
      );
      promise(Number(number) >= this.#newestShown, 'a reply never applies after a newer one');
      this.#newestShown = Number(number);
    }
  }
}

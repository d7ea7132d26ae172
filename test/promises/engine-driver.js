import { DEBOUNCE, TIMEOUT } from './world.js';

// The mutation tests name a copy of dist/ with one guard broken.
const { Engine } = await import(`${process.env.DIST_URL ?? '../../dist'}/engine/engine.js`);

const REQUIRED = { type: 'valueMissing', message: 'is required' };

/** The engine's view of a list of plain `{ name, value, required }` objects. Each is its own field and control. */
function pageOf(inputs, settings, touches) {
  const entries = inputs.map(({ name, value }) => [name, value]);
  const read = (input) => ({
    field: input,
    control: input,
    name: input.name,
    value: input.value,
    signature: input.value,
    willValidate: true,
    unsynced: input.draft !== undefined,
    sent: input.draft === undefined,
    nativeError: input.required && !input.value ? REQUIRED : undefined,
    rules: [],
    companions: [],
    debounce: settings.debounce,
    triggers: settings.triggers,
    successMessage: '',
  });
  return {
    settings,
    fields: [...inputs],
    read,
    touches,
    submitted: String(entries),
    entered: String(entries),
    controlErrors: () => [],
    get values() {
      return Object.fromEntries(entries);
    },
    get snapshot() {
      const signatures = new Map(inputs.map((input) => [input, read(input).signature]));
      const unsynced = inputs.filter((input) => read(input).unsynced);
      return {
        key: `${entries} ${unsynced.map(({ name }) => name)}`,
        entries,
        signatures,
        unsynced,
        withheld: unsynced,
      };
    },
  };
}

/** The world's form, as the engine alone: this class carries out its effects. */
export class EngineDriver {
  static habits = [];
  canClick = true;
  offersOverride = false;
  asksAgain = false;
  hasWidgets = true;
  inputs = [];
  state = 'idle';
  #engine = new Engine();
  #world;
  #settings;
  #displays = new Map();
  #blocked = false;
  #timers = {};
  #stopped = false;
  #touches = 0;
  #button;
  #waitingButton;
  #abort;

  constructor(world, { trigger, blocks }) {
    this.#world = world;
    this.#settings = {
      remote: true,
      debounce: DEBOUNCE,
      triggers: [trigger],
      blocks,
      whenInvalid: world.whenInvalid,
      whenPending: world.whenPending,
    };
  }

  get showsReason() {
    return this.#blocked || this.inputs.some((input) => this.#displays.get(input)?.message.kind === 'error');
  }

  stateOf(input) {
    return this.#displays.get(input)?.state ?? 'idle';
  }

  messageOf(input) {
    return this.#displays.get(input)?.message.messages[0];
  }

  addRow(name, required) {
    this.inputs.push({ name, value: 'free', required });
    this.#dispatch({ type: 'controlsChanged' });
  }

  removeRow(input) {
    this.inputs.splice(this.inputs.indexOf(input), 1);
    this.#dispatch({ type: 'fieldsRemoved', fields: [input] });
    this.#dispatch({ type: 'controlsChanged' });
  }

  input(field) {
    this.#dispatch({ type: 'input', field, composing: false, author: 'person' });
  }

  change(field) {
    this.#dispatch({ type: 'change', field });
  }

  press() {
    this.#dispatch({ type: 'press' });
  }

  canPress() {
    return true;
  }

  blur(field) {
    this.#dispatch({ type: 'blur', field });
  }

  turnAway(_how, button) {
    this.submit(button, false, true, true);
  }

  submit(button, byPerson, hasWaited, isUnseen) {
    const submit = {
      submitter: button,
      buttonKey: button,
      button: { entry: ['do', button], isChoice: true },
      validation: 'full',
      byPerson,
      hasWaited,
      isUnseen,
      time: this.#world.clock.now,
    };
    this.#stopped = false;
    this.#button = button;
    this.#dispatch({ type: 'submit', submit });
    if (!this.#stopped) this.#world.onSent(button);
  }

  reset() {
    this.#dispatch({ type: 'reset' });
    for (const input of this.inputs) Object.assign(input, { value: 'free', draft: undefined });
  }

  validate(onResult) {
    this.#dispatch({ type: 'validate', call: onResult });
  }

  settle() {}

  end() {}

  #dispatch(event) {
    if (!/^(timer|reply|controlsChanged|fieldsRemoved)$/.test(event.type)) this.#touches++;
    for (const effect of this.#engine.handle(event, pageOf(this.inputs, this.#settings, this.#touches)))
      this.#effects[effect.type](effect);
  }

  #effects = {
    setTimer: ({ timer, delay }) => {
      const { clock } = this.#world;
      clock.clearTimeout(this.#timers[timer]);
      if (delay !== undefined)
        this.#timers[timer] = clock.setTimeout(() => this.#dispatch({ type: 'timer', timer }), delay);
    },
    request: ({ check }) => {
      let isAborted = false;
      const respond = (_kind, errors) =>
        isAborted || this.#dispatch({ type: 'reply', check, verdict: errors && verdictOn(check, errors) });
      const giveUp = this.#world.onRequest(
        [...check.snapshot.entries, ...(check.button ? [check.button] : [])],
        respond,
      );
      this.#world.clock.setTimeout(giveUp, TIMEOUT);
      this.#abort = () => {
        isAborted = true;
        giveUp();
      };
    },
    abortRequest: () => this.#abort(),
    render: ({ state, form, fields }) => {
      this.state = state;
      this.#blocked = form.blocked;
      this.offersOverride = form.offersOverride;
      this.asksAgain = form.asksAgain;
      for (const [input, display] of fields) {
        const last = this.#displays.get(input);
        this.#displays.set(input, display);
        const isNews = last?.reading !== display.reading || last?.state !== display.state;
        if (isNews && display.reading && display.state !== 'pending')
          this.#world.onResult(input, display.state, display.reading.value);
      }
    },
    edited: () => {},
    withdrawn: () => {},
    endDebounce: () => this.#dispatch({ type: 'timer', timer: 'debounce' }),
    resolve: ({ call, result }) => call(result),
    decision: ({ decision }) => {
      this.#stopped = decision !== 'pass';
      if (decision === 'wait') this.#waitingButton = this.#button;
    },
    refuse: () => this.#world.onRefused(),
    resubmit: () => this.submit(this.#waitingButton, false, true),
  };
}

/** As the transport does, this drops the errors about what the check didn't see. */
function verdictOn({ snapshot }, errors) {
  const refused = [...snapshot.signatures.keys()].filter(
    (input) => errors[input.name] && !snapshot.unsynced.includes(input),
  );
  const fields = new Map(
    refused.map((input) => [input, { errors: errors[input.name], warnings: [], success: [] }]),
  );
  return {
    fields,
    form: [],
    valid: refused.length === 0,
    uncertain: '' in errors || snapshot.unsynced.length > 0,
  };
}

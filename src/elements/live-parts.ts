import type { FormElement } from '../dom/attributes.js';
import { findAll, setAttribute } from '../dom/controls.js';
import { ValidatedUpdatedEvent } from '../dom/events.js';
import { onDemand } from '../dom/on-demand.js';
import { remember, type Rendering } from '../dom/rendering.js';
import { warn } from '../dom/warn.js';
import type { FormEvent, OutputState } from '../engine/events.js';
import type { LiveForm, LiveReply } from '../live/index.js';
import { fieldsOf } from '../page/directory.js';
import type { FormBinding } from '../page/form-binding.js';
import { inTime } from '../transport/in-time.js';

const FILE = 'validated-form.live.js';

const importLive = onDemand(FILE, () => import('../live/index.js'));

/** A form's outputs and regions. It fetches the code that fills them, if there are any. */
export class LiveParts {
  readonly #host: FormElement;
  readonly #binding: FormBinding;
  readonly #dispatch: (event: FormEvent) => void;
  /** As the page came with them. They are noted at once, before more widgets can change them. */
  readonly #regions = new Map<Element, Rendering>();
  #live: LiveForm | undefined;
  #state: OutputState = 'current';
  /** The `refresh()` calls that await their reply. */
  readonly #waiting: (() => void)[] = [];

  constructor(binding: FormBinding, dispatch: (event: FormEvent) => void) {
    this.#host = binding.host;
    this.#binding = binding;
    this.#dispatch = dispatch;
  }

  /** Call it when the attributes have changed, or elements have been added. */
  discover(): void {
    const host = this.#host;
    const binding = this.#binding;
    if (document.readyState === 'loading')
      return document.addEventListener('DOMContentLoaded', this.#discoverLater);
    const isNew = !binding.hasLiveParts;
    binding.hasLiveParts ||= Boolean(host.regions) || host.querySelector('[data-output]') !== null;
    if (!binding.hasLiveParts) return;
    for (const region of this.#regions.keys()) if (!region.isConnected) this.#regions.delete(region);
    try {
      const regions = host.regions ? findAll(host, host.regions) : [];
      for (const region of regions)
        if (!this.#regions.has(region)) this.#regions.set(region, remember(region));
    } catch {
      warn(host, `update="${host.regions}" is not a CSS selector.`);
    }
    if (!isNew) return;
    this.#dispatch({ type: 'followed' });
    void this.load();
  }

  readonly #discoverLater = (): void => this.discover();

  /** Never rejects. */
  async load(): Promise<void> {
    if (this.#live || !this.#binding.hasLiveParts) return;
    try {
      const { LiveForm } = await inTime(importLive(), this.#binding.readPage().settings.requestTimeout);
      this.#live ??= new LiveForm(this.#host, this.#regions);
    } catch {
      warn(this.#host, `needs ${FILE}, which could not be loaded. Put it beside the bundle.`);
    }
  }

  /** Resolves when the outputs are no longer pending. */
  settled(): Promise<void> {
    return new Promise((resolve) => (this.#state === 'pending' ? this.#waiting.push(resolve) : resolve()));
  }

  /** An old value never passes for a current one. */
  mark(state: OutputState): void {
    if (state === this.#state) return;
    this.#state = state;
    this.#binding.watcher.unobserved(() => {
      for (const output of findAll(this.#host, '[data-output]')) {
        setAttribute(output, 'data-validated-state', state === 'current' ? null : state);
        if (state !== 'unavailable') continue;
        output.replaceChildren();
        if (output.matches('meter,progress')) output.setAttribute('value', '0');
      }
    });
    if (state !== 'pending') for (const resolve of this.#waiting.splice(0)) resolve();
  }

  /** Applies a current reply, before its verdict. Gives what a screen reader should hear. */
  apply(reply: LiveReply): string {
    const live = this.#live;
    if (!live) {
      // Without the file, the outputs can't be filled, and so become unavailable.
      if (!this.#binding.hasLiveParts) this.#dispatch({ type: 'followed' });
      return '';
    }
    const parts = live.read(reply);
    this.#change(() => live.updateRegions(parts));
    return this.#state === 'pending' ? '' : live.fillOutputs(parts);
  }

  /** The form has been reset. */
  restore(): void {
    const live = this.#live;
    if (!live) return;
    this.#change(() => live.restore(), false);
    this.#dispatch({ type: 'restored' });
    // The browser resets the values after its event.
    setTimeout(() => this.#dispatch({ type: 'refresh', field: undefined }));
  }

  #change(update: () => Element[], asksAgain = true): void {
    const binding = this.#binding;
    const before = binding.readPage();
    const { entered } = before;
    const signatures = new Map(before.fields.map((field) => [field, before.read(field).signature]));
    let regions: Element[] = [];
    binding.update(() => (regions = update()));

    const page = binding.readPage();
    const hasChanged = asksAgain && page.entered !== entered;
    const changed = page.fields.filter((field) => page.read(field).signature !== signatures.get(field));
    this.#dispatch({ type: 'followed', changed: hasChanged ? changed : undefined });
    const inRegions = page.controls.filter((control) => regions.some((region) => region.contains(control)));
    if (inRegions.length) this.#dispatch({ type: 'constraintsChanged', fields: fieldsOf(inRegions) });
    for (const region of regions) region.dispatchEvent(new ValidatedUpdatedEvent());
  }
}

// Fills a form's outputs and updates its regions. It is fetched only by forms that have either.
import type { FormElement } from '../dom/attributes.js';
import { findAll, formOfHost } from '../dom/controls.js';
import type { Rendering } from '../dom/rendering.js';
import { warn } from '../dom/warn.js';
import type { Snapshot } from '../engine/page.js';
import { findForm } from '../html-reply/find-form.js';
import { parseForReading, parseWhole } from '../html-reply/parse.js';
import type { Counting } from '../protocol/rows.js';
import { isRecord } from '../rules/value.js';
import { Merge } from './merge.js';
import { Outputs } from './outputs.js';
import { copyOf, prepareRendering } from './prepare.js';

export interface LiveReply {
  /** Parsed, if it is JSON. */
  body: unknown;
  snapshot: Snapshot;
  counting: Counting;
}

/** What a reply has for the page. */
export interface Parts extends Omit<LiveReply, 'body'> {
  outputs: unknown;
  /** The server's rendering of the form, or of its regions. */
  markup: Element | undefined;
}

export class LiveForm {
  readonly #host: FormElement;
  /** Each region's last rendering. */
  readonly #regions: Map<Element, Rendering>;
  /** And its first, for a reset. */
  readonly #originals = new WeakMap<Element, Element>();
  readonly #outputs: Outputs;
  /** The control that the person has edited since it got the focus. */
  #edited: EventTarget | null = null;

  constructor(host: FormElement, regions: Map<Element, Rendering>) {
    this.#host = host;
    this.#regions = regions;
    this.#outputs = new Outputs(host);
    host.addEventListener('input', ({ target }) => (this.#edited = target), true);
    host.addEventListener('focusin', () => (this.#edited = null), true);
  }

  read({ body, ...reply }: LiveReply): Parts {
    const { outputs, html } = isRecord(body)
      ? body
      : { outputs: undefined, html: reply.snapshot.settings.readsHtml && body };
    if (typeof html !== 'string' || !html) return { ...reply, outputs, markup: undefined };
    const live = formOfHost(this.#host) ?? this.#host;
    const parse = this.#host.regions ? parseWhole : parseForReading;
    const page = parse(startsInTable(html) ? `<table>${html}</table>` : html);
    const form = findForm(page, live);
    const markup = form?.closest('validated-form') ?? form?.parentElement ?? page.body;
    prepareRendering(markup, live, this.#host.renderedErrors ?? '');
    return { ...reply, outputs, markup };
  }

  /** Gives the regions that have changed. */
  updateRegions({ markup, snapshot }: Parts): Element[] {
    const selector = this.#host.regions;
    if (!markup || !selector || !this.#regions.size) return [];
    const rendered = outermost(findAll(markup, selector));
    const regions = outermost(findAll(this.#host, selector));
    const byId = new Map(rendered.map((each) => [each.id, each]));
    return regions.filter((region, index) => {
      const next =
        (region.id && byId.get(region.id)) || (rendered.length === regions.length && rendered[index]);
      if (!next && !region.id)
        warn(this.#host, `update="${selector}" finds other regions in the reply. Give each an id.`);
      return next && this.#merge(region, next, new Set(snapshot.withheld));
    });
  }

  /** Gives what a screen reader should hear. */
  fillOutputs(parts: Parts): string {
    return this.#outputs.fill(parts);
  }

  /** Puts back what the page came with. Gives the regions that have changed. */
  restore(): Element[] {
    this.#edited = null;
    const changed = [...this.#regions.keys()].filter((region) => {
      const original = this.#originals.get(region);
      return original && this.#merge(region, original.cloneNode(true) as Element, new Set());
    });
    this.#outputs.restore();
    return changed;
  }

  #merge(region: Element, next: Element, withheld: ReadonlySet<string>): boolean {
    const last = this.#regions.get(region);
    if (!last) return false;
    const isFirst = !this.#originals.has(region);
    if (isFirst) this.#originals.set(region, copyOf(last) as Element);
    const merge = new Merge(region, { withheld, edited: this.#edited }, isFirst);
    this.#regions.set(region, merge.run(last, next));
    return merge.hasChanged;
  }
}

/** A table's rows and cells can't stand alone in a page. */
function startsInTable(html: string): boolean {
  const firstTag = /<([a-z]+)/i.exec(html)?.[1] ?? '';
  return /^t(body|head|foot|r|d|h)$/i.test(firstTag);
}

function outermost(elements: readonly Element[]): Element[] {
  let last: Element | undefined;
  return elements.filter((element) => !last?.contains(element) && (last = element));
}

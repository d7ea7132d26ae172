import { nothing } from '../dom/lit.js';
import { languageOf } from '../dom/controls.js';
import { phrase } from '../rules/wording.js';
import { build, setAttributes, writeOnce } from './build.js';
import { addTo } from '../protocol/maps.js';
import { ModalBoxes } from './modal.js';
import { focusBox, focusOn } from './focus.js';
import { writeMessages } from './field/fill-slot.js';
import { forceVisible } from './field/message-nodes.js';
import type { Notice } from './notices.js';
import { announce } from './speech.js';

/** What a form shows apart from its fields. */
export interface FormContent {
  errors: readonly Notice[];
  /** Every error, while the summary is up. */
  summary: readonly Notice[];
  blocked: boolean;
  offersOverride: boolean;
  asksAgain: boolean;
  /** The open modal in which all of this has to be shown. */
  modal?: Element | undefined;
}

/** A box that can take the focus. */
function box(part: string, labelId: string, ...content: Element[]): HTMLElement {
  return build(
    'div',
    { class: 'box', part, tabindex: '-1', role: 'group', 'aria-labelledby': labelId },
    ...content,
  );
}

/** What each item of a list was last drawn with. */
const noticesOfItems = new WeakMap<Element, Notice>();

/** Gives a list one item for each notice. An item that is still about the same thing stays, with the focus in it. */
function fillList(
  list: Element,
  notices: readonly Notice[],
  fill: (item: Element, notice: Notice, index: number) => void,
): void {
  const keyOf = (notice: Notice | undefined): unknown => notice?.target ?? notice?.text;
  const earlier = new Map<unknown, Element[]>();
  for (const item of list.children) addTo(earlier, keyOf(noticesOfItems.get(item)), item);
  const items = notices.map((notice) => earlier.get(keyOf(notice))?.shift() ?? build('li'));
  const hadFocus = list.matches(':focus-within');
  for (const spare of [...earlier.values()].flat()) spare.remove();

  let next = list.firstElementChild;
  for (const [index, item] of items.entries()) {
    const notice = notices[index] as Notice;
    noticesOfItems.set(item, notice);
    fill(item, notice, index);
    if (item === next) next = item.nextElementSibling;
    else list.insertBefore(item, next);
  }
  if (hadFocus && !list.matches(':focus-within'))
    list.closest<HTMLElement>('.box')?.focus({ preventScroll: true });
}

function fillSummaryItem(item: Element, { text, target }: Notice, index: number): void {
  let link = item.querySelector('a');
  setAttributes(item, { part: target ? 'summary-item' : 'summary-item form-error', id: `item${index}` });
  if (!target) return writeOnce(item, text);
  if (!link) {
    link = build('a', { part: 'summary-link', href: '#' });
    item.replaceChildren(link);
  }
  writeOnce(link, text);
  link.onclick = (event) => {
    event.preventDefault();
    focusOn(target);
  };
}

/** The shadow tree of a `<validated-form>`: the boxes above and below the form, and the live region. */
export class FormBoxes {
  content: FormContent = { errors: [], summary: [], blocked: false, offersOverride: false, asksAgain: false };
  held = false;
  readonly #host: Element;
  readonly #slot = build('slot');
  readonly #liveRegion = build('div', { 'aria-live': 'polite', 'aria-atomic': 'true' });
  /** The boxes that are shown, by part. */
  #shown = new Map<string, HTMLElement>();
  #inModal: ModalBoxes | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  /** Always as many items, so that Lit leaves alone those that stay. */
  render(): unknown[] {
    const { errors, summary, blocked, offersOverride, asksAgain, modal } = this.content;
    const earlier = this.#shown;
    this.#shown = new Map();
    const part = (name: string, wanted: boolean, make: () => HTMLElement): unknown => {
      if (!wanted) return nothing;
      const element = earlier.get(name) ?? make();
      this.#shown.set(name, element);
      return modal ? nothing : element;
    };
    const slot = (name: string, ...content: Element[]): Element => build('slot', { name }, ...content);
    const slotBox = (name: string, ...content: Element[]): HTMLElement =>
      box(name, name, build('div', { id: name }, slot(name, ...content)));
    const notice = (name: string, wanted: boolean): unknown =>
      part(name, wanted, () => build('div', { part: name }, slot(name)));

    const nodes = [
      part('summary', summary.length > 0, () =>
        box(
          'summary',
          'heading',
          build('h2', { part: 'summary-heading', id: 'heading' }, slot('summary-heading')),
          build('ul'),
        ),
      ),
      part('form-errors', errors.length > 0 && !summary.length, () => slotBox('form-errors', build('ul'))),
      part('unavailable', blocked, () => slotBox('unavailable')),
      this.#slot,
      part('held', this.held, () => {
        const line = build('div', { part: 'held' }, this.#say('pending'));
        line.onanimationend = () => this.announce(this.#say('pending'));
        return line;
      }),
      notice('submit-anyway', offersOverride && !asksAgain),
      notice('submit-again', asksAgain),
      this.#liveRegion,
    ];
    this.#fill();
    if (modal) this.#inModal ??= new ModalBoxes(this.#host);
    this.#inModal?.show(modal, [...this.#shown.values()]);
    return nodes;
  }

  /** Writes the errors into the page's own element for them, if it has one. */
  fillSlotted(): void {
    const own = this.#host.querySelector(':scope > [slot=form-errors]');
    if (!own) return;
    const texts = this.content.errors.map(({ text }) => text);
    const target = own.querySelector('[data-message]') ?? own;
    forceVisible(own, texts.length > 0);
    if (target.matches('ul,ol')) return writeMessages(target, texts);
    writeOnce(target, texts.join('\n'), () =>
      target.replaceChildren(...texts.flatMap((text, index) => (index ? [build('br'), text] : [text]))),
    );
  }

  announce(text: string): void {
    announce(this.#liveRegion, text);
  }

  /** Focuses the summary, or else the first box at form level. */
  focusFirst(): void {
    const first = [...this.#shown.values()].find((each) => each.matches('.box'));
    if (first) focusBox(first);
  }

  /** The notice of what the next press will do, and its words. */
  get pressNotice(): { element: HTMLElement; text: string } | undefined {
    const element = this.#shown.get('submit-anyway') ?? this.#shown.get('submit-again');
    const nodes = element?.querySelector('slot')?.assignedNodes({ flatten: true }) ?? [];
    return element && { element, text: nodes.map(({ textContent }) => textContent?.trim()).join(' ') };
  }

  #say(key: string): string {
    return phrase(languageOf(this.#host), key, { count: this.content.summary.length });
  }

  #fill(): void {
    const { errors, summary } = this.content;
    const find = (part: string, selector: string): Element | null | undefined =>
      this.#shown.get(part)?.querySelector(selector);
    for (const part of ['summary', 'unavailable', 'submit-anyway', 'submit-again']) {
      const slot = find(part, 'slot');
      if (slot) writeOnce(slot, this.#say(part.replace('-', '_')));
    }

    const errorList = find('form-errors', 'ul');
    if (errorList)
      fillList(errorList, errors, (item, { text }) => {
        setAttributes(item, { part: 'form-error' });
        writeOnce(item, text);
      });

    const summaryList = find('summary', 'ul');
    if (!summaryList?.parentElement) return;
    fillList(summaryList, summary, fillSummaryItem);
    const unlinked = summary.flatMap(({ target }, index) => (target ? [] : `item${index}`));
    setAttributes(summaryList.parentElement, { 'aria-describedby': unlinked.join(' ') || false });
  }
}

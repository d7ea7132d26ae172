// The templates of what a form shows above and below its fields.
import type { TemplateResult } from 'lit';
import { html, nothing, repeat } from '../../dom/lit.js';
import type { FormState } from '../../engine/results.js';
import { phrase } from '../../rules/wording.js';
import { focusOn } from '../focus/focus.js';
import type { Notice } from './notices.js';

/** What a form shows apart from its fields. */
export interface FormContent {
  state: FormState;
  language: string;
  errors: readonly Notice[];
  /** Every error, while the summary is up. */
  summary: readonly Notice[];
  /** The page's own element shows the summary. */
  hasOwnSummary?: boolean;
  blocked?: boolean;
  /** What the next press will do. */
  notice?: 'submit-anyway' | 'submit-again' | undefined;
  /** The open modal in which all of this has to be shown. */
  modal?: Element | undefined;
}

export const NO_FORM_CONTENT: FormContent = { state: 'idle', language: '', errors: [], summary: [] };

// Each text is bound as `textContent`, since a page translator replaces the text nodes that Lit would write to.

export function boxesAbove({
  errors,
  summary,
  hasOwnSummary,
  blocked,
  language,
}: FormContent): TemplateResult {
  return html`
    ${summary.length && !hasOwnSummary ? summaryBox(summary, language) : nothing}
    ${errors.length && !summary.length ? box('form-errors', errorList(errors)) : nothing}
    ${blocked ? box('unavailable', textSlot('unavailable', language)) : nothing}
  `;
}

export function boxesBelow({ state, notice, language }: FormContent, onHeld?: () => void): TemplateResult {
  const pending = phrase(language, 'pending');
  return html`
    ${state === 'held' ? html`<div part="held" @animationend=${onHeld} .textContent=${pending}></div>` : nothing}
    ${notice ? html`<div part=${notice}>${textSlot(notice, language)}</div>` : nothing}
  `;
}

function box(part: string, content: TemplateResult): TemplateResult {
  return html`<div class="box" part=${part} tabindex="-1" role="group" aria-labelledby=${part}
    ><div id=${part}>${content}</div></div>`;
}

/** Unless the page fills it, it has the catalogue's text of the same name. */
function textSlot(name: string, language: string): TemplateResult {
  return html`<slot name=${name} .textContent=${phrase(language, name.replace('-', '_'))}></slot>`;
}

function errorList(errors: readonly Notice[]): TemplateResult {
  const items = errors.map(({ text }) => html`<li part="form-error" .textContent=${text}></li>`);
  return html`<slot name="form-errors"><ul>${items}</ul></slot>`;
}

function summaryBox(summary: readonly Notice[], language: string): TemplateResult {
  const unlinked = summary.flatMap(({ target }, index) => (target ? [] : `item${index}`));
  const heading = phrase(language, 'summary', { count: summary.length });
  // An item that is still about the same field stays, with the focus in it.
  const keyOf = ({ target, text }: Notice, index: number): unknown =>
    target && target !== summary[index - 1]?.target ? target : `${index} ${text}`;
  return html`<div
    class="box"
    part="summary"
    tabindex="-1"
    role="group"
    aria-labelledby="heading"
    aria-describedby=${unlinked.join(' ') || nothing}
  >
    <h2 part="summary-heading" id="heading"><slot name="summary-heading" .textContent=${heading}></slot></h2>
    <ul part="summary-list">${repeat(summary, keyOf, summaryItem)}</ul>
  </div>`;
}

function summaryItem({ text, target }: Notice, index: number): TemplateResult {
  if (!target) return html`<li part="summary-item form-error" id="item${index}" .textContent=${text}></li>`;
  const follow = (event: Event): void => {
    event.preventDefault();
    focusOn(target);
  };
  return html`<li part="summary-item"><a part="summary-link" href="#" @click=${follow} .textContent=${text}></a></li>`;
}

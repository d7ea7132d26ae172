import { css } from '../dom/lit.js';
import { messageStyles, slotStyles } from '../view/shared.styles.js';

/** One sheet, because each is paid for in every field's shadow root. */
export const inputStyles = css`
  :host {
    display: block;
  }
  :host([data-validated-auto='']) {
    display: block !important;
    position: absolute !important;
    inset: auto !important;
    grid-area: auto !important;
    width: var(--validated-auto-width, max-content) !important;
    height: auto !important;
    min-width: 0 !important;
    min-height: 0 !important;
    margin: 0 !important;
    padding: 0 !important;
    transition: none !important;
    translate: 0 0;
    box-sizing: border-box;
    text-align: start;
    text-indent: 0;
  }
  :host([data-validated-auto][hidden]),
  :host([data-validated-auto='deferred']),
  :host([data-validated-auto='away']) {
    display: none !important;
  }
  :host([data-validated-auto]) [part~='message'] {
    min-height: 0;
  }
  :host([data-validated-auto='before']),
  :host([data-validated-auto='after']) {
    grid-column: 1 / -1;
    inline-size: 100%;
  }
  :host([data-validated-auto='before']) [part~='message'] {
    margin-block: 0 var(--validated-gap, 0.25em);
  }
  :host(:is([data-validated-auto='before'], [data-validated-auto='after'])) .bare[part] {
    margin: 0;
    font: inherit;
  }
  :host([data-validated-auto]) ::slotted([data-validated='own']) {
    color: inherit !important;
  }
  slot[name*=':'] {
    display: block;
  }
  [part='suggestion'] {
    margin-inline-start: 0.5em;
    padding: 0.05em 0.5em;
    border: 1px solid;
    border-radius: 0.35em;
    background: none;
    color: inherit;
    font: inherit;
    line-height: normal;
    cursor: pointer;
  }
  ${messageStyles}
  ${slotStyles}
`;

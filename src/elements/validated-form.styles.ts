import { css } from '../dom/lit.js';
import { errorColor } from '../view/shared.styles.js';

export const formStyles = css`
  :host {
    display: block;
  }
  :host([hidden]) {
    display: none;
  }
  :host([state='held']),
  :host([submitting]) {
    cursor: progress;
  }
  .box {
    margin-block-end: 1em;
    padding: 0.75em 1em;
    border: 1px solid ${errorColor};
    border-inline-start-width: 0.35em;
    border-radius: 0.35em;
    overflow-wrap: anywhere;
  }
  h2 {
    margin: 0 0 0.25em;
    font-size: 1.05em;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    color: ${errorColor};
  }
  a {
    display: inline-block;
    padding-block: 0.2em;
    color: inherit;
  }
  [part^='submit-'] {
    margin-block-start: 1em;
    padding: 0.75em 1em;
    border: 1px solid;
    border-radius: 0.35em;
  }
  .pinned {
    position: sticky;
    inset-block-end: 0;
    z-index: 10;
    background: Canvas;
    color: CanvasText;
    pointer-events: none;
  }
  [part='held'] {
    overflow: hidden;
    font-size: var(--validated-font-size, 0.875em);
    animation: folded var(--validated-pending-delay, 400ms);
  }
  @keyframes folded {
    from,
    to {
      block-size: 0;
    }
  }
`;

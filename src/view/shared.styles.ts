import { css } from '../dom/lit.js';

// Each default colour is mixed with the page's text colour, so it suits a light or a dark page unasked.
export const errorColor = css`var(--validated-error-color, color-mix(in srgb, #ff1f1f 65%, currentColor))`;
const warningColor = css`var(--validated-warning-color, color-mix(in srgb, #d97706 65%, currentColor))`;
const successColor = css`var(--validated-success-color, color-mix(in srgb, #16a34a 65%, currentColor))`;

/** For an element that slots the page's own content. */
export const slotStyles = css`
  slot {
    box-sizing: inherit;
  }
  ::slotted([data-validated-copy]) {
    position: absolute !important;
    width: 1px !important;
    height: 1px !important;
    overflow: hidden !important;
    clip-path: inset(50%) !important;
    white-space: nowrap !important;
  }
  ::slotted([data-validated-forced]) {
    display: block !important;
    visibility: visible !important;
    opacity: 1 !important;
  }
`;

/**
 * The box of one message. A mark stands before the text, so that colour is never the only sign. Each is declared twice,
 * since Firefox before 128 and Safari before 17.4 drop a `content` that has an alternative text.
 */
export const messageStyles = css`
  :host([hidden]) {
    display: none;
  }
  [part~='message'] {
    font-size: var(--validated-font-size, 0.875em);
    min-height: var(--validated-reserved-space, 1.5em);
    margin-top: var(--validated-gap, 0.25em);
  }
  [part~='message']:not([part='message']) {
    font-family: var(--validated-font-family, inherit);
    line-height: 1.5;
    overflow-wrap: anywhere;
  }
  [part~='error'] {
    color: ${errorColor};
  }
  [part~='warning'] {
    color: ${warningColor};
  }
  [part~='success'] {
    color: ${successColor};
  }
  .marked[part~='error']::before {
    content: '✕ ';
    content: '✕ ' / '';
  }
  .marked[part~='warning']::before {
    content: '△ ';
    content: '△ ' / '';
  }
  .marked[part~='success']::before {
    content: '✓ ';
    content: '✓ ' / '';
  }
  [part~='pending'] {
    color: var(--validated-pending-color, inherit);
    animation: hidden var(--validated-pending-delay, 400ms);
  }
  .paused {
    opacity: 0;
    animation: none;
  }
  @keyframes hidden {
    from,
    to {
      opacity: 0;
    }
  }
`;

/** It has no `clip-path`, which would cost every form a share of each frame that the page paints. */
export const liveRegionStyles = css`
  [aria-live] {
    position: fixed;
    inset: 0 auto auto 0;
    inline-size: 1px;
    block-size: 1px;
    overflow: hidden;
    pointer-events: none;
    white-space: nowrap;
  }
`;

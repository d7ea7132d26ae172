import { css } from '../dom/lit.js';

export const editableStyles = css`
  :host {
    display: inline-block;
    max-inline-size: 100%;
  }
  :host([multiline]) {
    display: block;
  }
  [hidden] {
    display: none !important;
  }
  button,
  input,
  textarea {
    box-sizing: border-box;
    max-inline-size: 100%;
    font: inherit;
  }
  [part='button'] {
    padding: 0;
    border: 0;
    background: none;
    color: inherit;
    text-align: start;
    text-decoration: underline dashed 1px;
    text-underline-offset: 0.25em;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  [part~='message'],
  :host([multiline]) slot:not([name]) {
    white-space: pre-line;
  }
  [part='placeholder'] {
    font-style: italic;
  }
  [part='editor'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0.4em;
  }
  input {
    flex: 1 1 8em;
    min-inline-size: 0;
  }
  textarea {
    flex: 1 1 100%;
  }
`;

// The one place that imports Lit. The order matters: the stand-ins are there only while it loads.
import { takeStandInsBack } from './dom-stand-ins.js';
export { css, html, LitElement, nothing, render } from 'lit';
export { repeat } from 'lit/directives/repeat.js';

takeStandInsBack();

// The one place that imports Lit. The order matters: the stand-ins are there only while it loads.
import { takeStandInsBack } from './dom-stand-ins.js';
export { css, LitElement, nothing, render } from 'lit';

takeStandInsBack();

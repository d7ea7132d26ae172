import { toggle } from '../collections/sets.js';
import type { Template } from '../rules/extensions.js';
import type { DetailedError, Params } from '../rules/rule.js';
import { fill, phrase } from '../rules/wording.js';
import { languageOf, type Control } from './controls.js';
import { givenByScript } from './script-tag.js';

const FLAGS = [
  'badInput',
  'customError',
  'valueMissing',
  'typeMismatch',
  'patternMismatch',
  'tooShort',
  'tooLong',
  'rangeUnderflow',
  'rangeOverflow',
  'stepMismatch',
] as const;

const LIMITS: Partial<Record<string, string>> = {
  tooShort: 'minlength',
  tooLong: 'maxlength',
  rangeUnderflow: 'min',
  rangeOverflow: 'max',
  stepMismatch: 'step',
};

/** By validity flag, or by flag and input type. */
type ServerMessages = Record<string, Template | undefined> & { locale: string };

/** The custom validity that we set, as against the page's own. */
const ours = new WeakMap<Control, string>();

/** The controls whose custom validity is a server's error. */
const refusedByServer = new WeakSet<Control>();

/** Makes a control's `validity` agree with the error that is shown, or takes ours away. */
export function setOurValidity(control: Control, message: string, fromServer = false): void {
  toggle(refusedByServer, control, message && fromServer);
  setMessage(control, message);
}

function setMessage(control: Control, message: string): void {
  if (ours.get(control) === message) return;
  if (ours.has(control) && control.validationMessage === ours.get(control)) control.setCustomValidity?.('');
  ours.delete(control);
  if (!message || control.validity?.valid === false) return;
  control.setCustomValidity?.(message);
  ours.set(control, control.validationMessage ?? message);
}

/** Gives what `ask` would find if the server had said nothing about these controls. */
export function withoutServerErrors<Answer>(controls: readonly Control[], ask: () => Answer): Answer {
  const lifted = controls
    .filter((control) => refusedByServer.has(control))
    .map((control) => ({ control, message: ours.get(control) ?? '' }));
  for (const { control } of lifted) setMessage(control, '');
  try {
    return ask();
  } finally {
    for (const { control, message } of lifted) if (refusedByServer.has(control)) setMessage(control, message);
  }
}

/** The browser's own objection to a control, in the page's language if a catalogue has it. */
export function nativeError(control: Control): DetailedError | undefined {
  if (control.willValidate === false || control.validity?.valid !== false) return undefined;
  // Ours would hide the browser's message, so it steps aside for a moment.
  const own = ours.get(control);
  if (own) setMessage(control, '');
  const { validity } = control;
  const type = FLAGS.find((flag) => validity[flag]);
  const message = translate(type, control) || (control.validationMessage ?? String(type));
  if (own) setMessage(control, own);
  if (!type) return undefined;
  // The browser's bubble shows the title as a hint to the pattern. Firefox and Safari have it in the message too.
  // https://bugs.webkit.org/show_bug.cgi?id=258301
  const hint = type === 'patternMismatch' ? control.title.trim() : '';
  return {
    type,
    message: message.includes(hint) ? message : `${message} ${hint}`,
    params: paramsOf(type, control),
  };
}

/** The limit that was broken, under its attribute's name. A length is a `count` too, as in a rule's error. */
function paramsOf(flag: string, control: Control): Params {
  const name = LIMITS[flag];
  const text = name && control.getAttribute(name);
  if (!name || !text) return {};
  const limit = Number.isNaN(Number(text)) ? text : Number(text);
  return name.endsWith('length') ? { [name]: limit, count: limit } : { [name]: limit };
}

/** From a catalogue, or else from the server's own translations, which its script tag may carry. */
function translate(flag: string | undefined, control: Control): string {
  const valueOf = (name: string): unknown => {
    if (name === 'length') return control.value?.length;
    return control.getAttribute(name === 'count' ? `${flag === 'tooLong' ? 'max' : 'min'}length` : name);
  };
  const fromCatalogue = phrase(languageOf(control), `native.${flag}`, valueOf);
  if (fromCatalogue) return fromCatalogue;
  const given = givenByScript('messages');
  if (!given) return '';
  const messages = JSON.parse(given) as ServerMessages;
  const template = messages[`${flag} ${control.type}`] ?? messages[flag ?? ''];
  return template ? fill({ template, locale: messages.locale }, valueOf) : '';
}

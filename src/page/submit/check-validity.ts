// Many pages ask the form whether it is valid, and disable its button or keep from submitting if it isn't.
import { formMember, type Control } from '../../dom/controls.js';
import { withoutServerErrors } from '../../dom/native-validity.js';
import { withoutNoValidate } from '../../dom/no-validate.js';
import { clickedButton } from './buttons.js';
import type { ListenerContext } from '../listeners/context.js';

const METHODS = ['checkValidity', 'reportValidity'] as const;

type Ask = () => boolean;

/**
 * Defines both methods on a form, around any that the page puts there before or after, and gives a function that
 * undoes it. `refresh` notices values that a script has changed in the same breath, with no event between.
 */
export function wrapValidityMethods(
  form: HTMLFormElement,
  context: ListenerContext,
  refresh: () => void,
): () => void {
  let active = true;
  const wrap =
    (method: Ask): Ask =>
    () => {
      const ask = (): boolean => method.call(form);
      if (!active) return ask();
      refresh();
      return answer(ask, context);
    };
  // A design system's own method may stand down if it finds `noValidate`.
  const wrapOwn = (method: Ask): Ask => wrap(() => withoutNoValidate(form, () => method.call(form)));

  const undos = METHODS.map((name) => {
    // A control of that name is an own property too.
    const earlier: unknown = Object.getOwnPropertyDescriptor(form, name)?.value;
    let own = earlier instanceof Function ? (earlier as Ask) : undefined;
    let wrapped = own ? wrapOwn(own) : wrap(formMember(form, name));
    const set = (method: Ask): void => {
      own = method;
      wrapped = wrapOwn(method);
    };
    Reflect.defineProperty(form, name, { get: () => wrapped, set, configurable: true });
    return () => {
      Reflect.deleteProperty(form, name);
      if (own) Reflect.set(form, name, own);
    };
  });
  return () => {
    active = false;
    for (const undo of undos) undo();
  };
}

/** The person has the last word on a server's error, so that mustn't keep them from submitting. */
function answer(ask: () => boolean, context: ListenerContext): boolean {
  const event = context.gestures.current;
  if (!event || event.type === 'submit' || context.readPage().settings.whenInvalid === 'block') return ask();
  const controls = context.readControls();
  // An answer during an edit may disable the button, which would leave nothing to press.
  if (!clickedButton(event)) return withoutServerErrors(controls, ask);

  const isValid = ({ willValidate, validity }: Control): boolean =>
    willValidate === false || validity?.valid !== false;
  const valid = ask();
  if (!valid && withoutServerErrors(controls, () => controls.every(isValid)))
    context.report({ type: 'refusedByPage', time: performance.now() });
  return valid;
}

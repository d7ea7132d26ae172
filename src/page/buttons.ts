import { formMember, nameOf } from '../dom/controls.js';
import type { Submit } from '../engine/events.js';
import type { FormControls } from './form-controls.js';

type Button = HTMLButtonElement | HTMLInputElement;

const BUTTONS = 'button,a,[role=button],input:is([type=submit],[type=button],[type=image])';

/** Two buttons make the same submit unless they differ in what they send, or where. */
function keyOf(button: Element | null): string {
  return JSON.stringify(
    ['name', 'value', 'formaction', 'formmethod'].map((name) => button?.getAttribute(name) ?? ''),
  );
}

/** What a submit's button means for its validation. */
export function readButton(button: Button | null, controls: FormControls): Omit<Submit, 'time' | 'byPerson'> {
  const { form, settings, buttons } = controls;
  const formMethod = form && formMember(form, 'method');
  const method = button?.formMethod || formMethod;
  const name = button ? nameOf(button) : '';
  const otherRoute =
    name === '_method' ||
    method !== formMethod ||
    Boolean(button?.hasAttribute('formaction') && button.formAction !== controls.action);
  // Precognition validates the form's own route, and a dialog's button may reach no route at all.
  const nativeOnly = otherRoute && (settings.precognition || method === 'dialog');
  const key = keyOf(button);
  return {
    submitter: button,
    buttonKey: key,
    validation: button?.hasAttribute('formnovalidate') ? 'none' : nativeOnly ? 'native' : 'full',
    otherRoute,
    button:
      button && name
        ? { entry: [name, button.value], isChoice: buttons.some((other) => keyOf(other) !== key) }
        : undefined,
  };
}

/** The button that an event is a click on. For a design system's button it is the custom element. */
export function clickedButton(event: Event): HTMLElement | undefined {
  if (event.type !== 'click') return undefined;
  const path = event.composedPath().filter((target) => target instanceof HTMLElement);
  const button = path.find((element) => Element.prototype.matches.call(element, BUTTONS));
  const { host } = (button?.getRootNode() ?? {}) as Partial<ShadowRoot>;
  return host && !(button as Button).form ? (host as HTMLElement) : button;
}

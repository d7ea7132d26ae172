import { formMember, matches, nameOf } from '../../dom/controls.js';
import type { Submit } from '../../engine/events.js';
import { isListed } from '../../protocol/names.js';
import type { FormControls } from '../form-controls.js';

type Button = HTMLButtonElement | HTMLInputElement;

const BUTTONS = 'button,a,[role=button],input:is([type=submit],[type=button],[type=image])';

/** Two buttons make the same submit unless they differ in what they send, or where. */
export function keyOf(button: Element | null): string {
  return JSON.stringify(
    ['name', 'value', 'formaction', 'formmethod'].map((name) => button?.getAttribute(name) ?? ''),
  );
}

function leadsElsewhere(button: Button, { form, action }: FormControls): boolean {
  if (nameOf(button) === '_method' || (button.hasAttribute('formaction') && button.formAction !== action))
    return true;
  return form !== null && button.formMethod !== '' && button.formMethod !== formMember(form, 'method');
}

/** What a submit's button means for its validation. */
export function readButton(button: Button | null, controls: FormControls): Omit<Submit, 'time' | 'byPerson'> {
  const { form, settings, action } = controls;
  const [name, value] = button ? [nameOf(button), button.value] : ['', ''];
  const key = keyOf(button);
  const method = button?.formMethod || (form ? formMember(form, 'method') : '');
  const otherRoute = button !== null && leadsElsewhere(button, controls);

  let validation: Submit['validation'] = 'full';
  // Precognition validates the form's own route, and a dialog's button may reach no route at all.
  if (otherRoute && (settings.precognition || method === 'dialog')) validation = 'native';
  if (button?.hasAttribute('formnovalidate')) validation = 'none';

  const isChoice = name !== '' && controls.buttons.some((other) => keyOf(other) !== key);
  // A page that renders its form may well save whenever it gets the button.
  const isKeptBack = settings.readsHtml && !isListed(name, settings.include);
  // With `_method`, the check itself would be sent to another route.
  const isSent = name !== '' && name !== '_method' && validation === 'full' && !isKeptBack;
  return {
    submitter: button,
    buttonKey: key + action,
    validation,
    otherRoute: otherRoute || (isKeptBack && isChoice),
    button: isSent ? { entry: [name, value], isChoice } : undefined,
  };
}

/** The button that an event is a click on. For a design system's button it is the custom element. */
export function clickedButton(event: Event): HTMLElement | undefined {
  if (event.type !== 'click') return undefined;
  const path = event.composedPath().filter((target) => target instanceof HTMLElement);
  const button = path.find((element) => matches(element, BUTTONS));
  const { host } = (button?.getRootNode() ?? {}) as Partial<ShadowRoot>;
  return host && !(button as Button).form ? (host as HTMLElement) : button;
}

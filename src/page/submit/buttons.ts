import { formMember, nameOf } from '../../dom/controls.js';
import type { Submit } from '../../engine/events.js';
import type { NamedButton } from '../../engine/results.js';
import type { FormControls } from '../form-controls.js';
import { isListed } from '../check/left-out.js';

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
  const { form, settings } = controls;
  const formMethod = form ? formMember(form, 'method') : '';
  const method = button?.formMethod || formMethod;
  const otherRoute = method !== formMethod || overridesRoute(button, controls);
  // Precognition validates the form's own route, and a dialog's button may reach no route at all.
  const cannotBeChecked = settings.precognition || method === 'dialog';
  const named = entryOf(button, controls);
  // A page that renders its form may well save whenever it gets the button.
  const isKeptBack = settings.readsHtml && named !== undefined && !isListed(named.entry[0], settings.include);
  return {
    submitter: button,
    buttonKey: keyOf(button) + controls.action,
    validation: validationFor(button, otherRoute && cannotBeChecked),
    otherRoute: otherRoute || (isKeptBack && named.isChoice),
    button: isKeptBack ? undefined : named,
  };
}

function overridesRoute(button: Button | null, controls: FormControls): boolean {
  if (!button) return false;
  if (nameOf(button) === '_method') return true;
  return button.hasAttribute('formaction') && button.formAction !== controls.action;
}

function validationFor(button: Button | null, isNativeOnly: boolean): Submit['validation'] {
  if (button?.hasAttribute('formnovalidate')) return 'none';
  return isNativeOnly ? 'native' : 'full';
}

function entryOf(button: Button | null, controls: FormControls): NamedButton | undefined {
  if (!button || !nameOf(button)) return undefined;
  const key = keyOf(button);
  return {
    entry: [nameOf(button), button.value],
    isChoice: controls.buttons.some((other) => keyOf(other) !== key),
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

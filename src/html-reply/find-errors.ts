// Finds the errors in a reply. No CSS applies there, so what would be hidden has to be told from the markup.
import { findAll, parentOf } from '../dom/controls.js';
import { captionsIn, KNOWN_ERRORS, knownErrors, MARKED_INVALID, namedErrors } from '../dom/error-markup.js';
import { memoize } from '../collections/maps.js';
import { controlsIn, nameOf, textOf, type ControlIndex } from './controls.js';

const HIDDEN = '[hidden],[style*="display:none" i],[style*="display: none" i],.d-none,.hidden,.is-hidden';

/** Bootstrap's texts are always there, and its CSS shows one only beside a control in error. */
const ON_DEMAND = ':is(.invalid-feedback,.invalid-tooltip):not(.d-block,[style*=block])';

/** Words for screen readers, such as "Error:", and the heading of a list. */
const DECORATION = '.sr-only,.visually-hidden,.govuk-visually-hidden,.form-error-icon,[aria-hidden=true]';

export function linkedBy(control: Element, attribute: string): Element[] {
  const ids = control.getAttribute(attribute)?.split(/\s+/) ?? [];
  return ids.flatMap((id) => (id && Document.prototype.getElementById.call(control.ownerDocument, id)) || []);
}

/** `aria-describedby` names hints too. A hint is one that the page already shows, unless it is called an error. */
function isHint(element: Element, live: Element): boolean {
  const names = `${element.id} ${element.getAttribute('class')} ${element.getAttribute('role')}`;
  if (/err|invalid|alert|danger/i.test(names)) return false;
  const inLivePage = (live.getRootNode() as Document).getElementById(element.id);
  return /help|hint/i.test(names) || (inLivePage !== null && textOf(inLivePage) === textOf(element));
}

function linkedErrors(control: Element, isKnown: (element: Element) => boolean, live: Element): Element[] {
  const described = linkedBy(control, 'aria-describedby');
  const own = linkedBy(control, 'aria-errormessage');
  return own.length || described.some(isKnown) ? own : described.filter((each) => !isHint(each, live));
}

/** A message may be a control's only label. It then says something else than any label of the page's own does. */
function errorLabels(root: Element, live: Element): Element[] {
  const labels = findAll(root, `label:is(${KNOWN_ERRORS})`);
  const captions = new Set(labels.length ? Array.from(captionsIn(live), textOf) : []);
  return labels.filter((label) => !captions.has(textOf(label)) && label.matches('[name] + *'));
}

/** The texts that the page keeps ready, and hides by its own CSS. Those that we have hidden have the attribute. */
function dormantTexts(live: Element): Set<string> {
  const dormant = knownErrors(live).filter(
    (each) => !each.matches('[hidden]') && getComputedStyle(each).display === 'none',
  );
  return new Set(dormant.map(describe));
}

function describe(element: Element): string {
  return `${element.getAttribute('class')}\n${element.getAttribute('style')}\n${textOf(element)}`;
}

/** One element for each message: the innermost that is marked as an error, or each item of its list. */
export function findErrors(
  form: Element,
  live: Element,
  selector: string,
  controls: ControlIndex,
): Element[] {
  const holdsMarkedControl = memoize(
    (element: Element | null) => element !== null && findAll(element, MARKED_INVALID).length > 0,
  );
  const isMessage = (each: Element): boolean => {
    if (each.matches('input,select,textarea') || controls.in(each).length || !textOf(each)) return false;
    // A whole step or tab may be hidden, and its errors are errors all the same.
    const hider = each.closest(HIDDEN);
    if (hider && !controls.in(hider).length) return false;
    return !each.matches(ON_DEMAND) || holdsMarkedControl(each.parentElement);
  };
  const dormant = dormantTexts(live);
  const isAwake = (each: Element): boolean =>
    !dormant.has(describe(each)) || holdsMarkedControl(each.parentElement);
  const root = form.closest('validated-form') ?? form;
  const named = selector ? namedErrors(form.ownerDocument, root, selector) : [];
  const written = new Set(
    [...[...knownErrors(root), ...errorLabels(root, live)].filter(isAwake), ...named].filter(isMessage),
  );

  const aroundWritten = new Set([...written].flatMap(ancestorsOf));
  const isKnown = (each: Element): boolean =>
    aroundWritten.has(each) || [each, ...ancestorsOf(each)].some((element) => written.has(element));
  const linked = findAll(form, '[aria-invalid=true]').flatMap((control) =>
    linkedErrors(control, isKnown, live),
  );

  const all = new Set([...written, ...linked.filter(isMessage)]);
  for (const error of all)
    for (const item of error.querySelectorAll('li')) if (isMessage(item)) all.add(item);
  const ancestors = new Set([...all].flatMap(ancestorsOf));
  return [...all].filter((error) => !ancestors.has(error));
}

function ancestorsOf(element: Element): Element[] {
  const parent = parentOf(element);
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** A line break parts one message from the next. The `*` of a required field may stand before it. */
export function messagesOf(error: Element): string[] {
  const separator = '\0';
  for (const decoration of error.querySelectorAll(DECORATION)) decoration.remove();
  for (const lineBreak of error.querySelectorAll('br')) lineBreak.replaceWith(separator);
  return textOf(error)
    .split(separator)
    .map((text) => text.trim().replace(/^\* ?/, ''))
    .filter(Boolean);
}

/** Writes each `<validated-input error>` and each filled message slot as markup that is known. */
export function spellOutOwnErrors(form: Element): void {
  // These are in every rendering, whether or not there is an error.
  for (const slotted of findAll(form, 'validated-input > [slot]:not([slot=message])')) slotted.remove();
  for (const slotted of findAll(form, 'validated-input > [slot=message]'))
    (slotted.querySelector('[data-message]') ?? slotted).classList.add('validation-message');
  const byName = new Map(controlsIn(form).map((control) => [nameOf(control), control]));
  for (const field of findAll(form, 'validated-input[error]')) {
    const names = field.getAttribute('for')?.split(' ') ?? [];
    const control = names.map((name) => byName.get(name)).find(Boolean);
    for (const text of listIn(field.getAttribute('error') ?? '')) {
      const error = Object.assign(form.ownerDocument.createElement('p'), {
        className: 'validation-message',
        textContent: text,
      });
      field.append(error);
      if (!control) continue;
      error.id = `validated-${Math.random()}`;
      control.setAttribute(
        'aria-errormessage',
        `${control.getAttribute('aria-errormessage') ?? ''} ${error.id}`,
      );
    }
  }
}

/** The attribute holds one message, or a JSON list of them. */
function listIn(attribute: string): string[] {
  try {
    const list: unknown = JSON.parse(attribute);
    return Array.isArray(list) ? list.map(String) : [attribute];
  } catch {
    return [attribute];
  }
}

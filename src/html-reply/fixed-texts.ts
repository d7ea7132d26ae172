// A class such as `error` may only make a text red, as in "(required)". An error is what a clean render doesn't show.
// But the page's own form is no clean render if it came back from a failed submit, and that isn't always known.
import { findAll } from '../dom/controls.js';
import { knownErrors, MARKED_INVALID } from '../dom/error-markup.js';
import { getOrInsert } from '../collections/maps.js';
import { CONTROL, isControl, kindOf, nameOf, textOf } from './controls.js';

/** The classes that people choose. A framework writes its own only for an error. */
const CHOSEN = '.error,.errors,.error-message,.field-error,.form-error';

/** For each form in the page, the red texts that it has shown and that no reply has been without. */
const unexplained = new WeakMap<Element, Set<string>>();

/** The forms that have turned out to show errors of the server's. */
const cameBack = new WeakSet<Element>();

interface RedText {
  /** The same for the same words after the same control, in any row. */
  key: string;
  control: Element | undefined;
}

function redTextsIn(root: Element, texts: readonly Element[]): Map<Element, RedText> {
  const wanted = new Set(texts);
  const found = new Map<Element, RedText>();
  let control: Element | undefined;
  for (const element of findAll(root, `${CONTROL},${CHOSEN}`)) {
    if (isControl(element)) control = element;
    if (wanted.has(element))
      found.set(element, { key: `${control && kindOf(nameOf(control))} ${textOf(element)}`, control });
  }
  return found;
}

/** Of what a reply writes as errors: those that surely are, and whether any of the others may be. */
export function sortOutFixedTexts(
  errors: readonly Element[],
  form: Element,
  live: Element,
): { errors: Element[]; isUncertain: boolean } {
  const inPage = getOrInsert(unexplained, live, () => new Set());
  // Those that we have hidden were noted before.
  const shown = knownErrors(live).filter(
    (each) => !each.matches('[hidden],[slot],[slot] *') && getComputedStyle(each).display !== 'none',
  );
  for (const { key } of redTextsIn(live, shown).values()) inPage.add(key);

  const inReply = redTextsIn(form, knownErrors(form));
  const keys = new Set(Array.from(inReply.values(), ({ key }) => key));
  if ([...inPage].some((key) => !keys.has(key))) cameBack.add(live);

  const sure: Element[] = [];
  let isUncertain = false;
  for (const error of errors) {
    const { key = '', control } = inReply.get(error) ?? {};
    const isFilled =
      Boolean((control as HTMLInputElement | undefined)?.value) &&
      !control?.matches('[type=checkbox],[type=radio]');
    if (!inPage.has(key) || control?.matches(MARKED_INVALID)) sure.push(error);
    else if (isFilled && /^\W*(required|mandatory)( fields?)?\W*$/i.test(textOf(error))) continue;
    else if (cameBack.has(live)) sure.push(error);
    else isUncertain = true;
  }
  return { errors: sure, isUncertain };
}

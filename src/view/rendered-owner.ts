// Which controls an error that the server has rendered is about.
import { controlsIn, isControl, isNotHidden, nameOf, parentOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { addTo, memoize } from '../collections/maps.js';
import { attributeOf, words } from '../protocol/names.js';

/** Lists of the errors of a whole form. */
const SUMMARY =
  '.nonfield,.nonform,.errornote,[role=alert]:has(li),:has(>h2),[class*=alert],[class*=summary]';

/** Gives a function that finds the field of a message, or of an item in a summary. An error of the whole form has none. */
export function renderedOwners(fields: readonly Field[]): (message: Element) => Field | undefined {
  const byControl = new Map(
    fields.flatMap((field) => field.controls.map((control) => [control, field] as const)),
  );
  const byId = new Map<string, Field[]>();
  for (const [control, field] of byControl) {
    const links = ['id', 'aria-describedby', 'aria-errormessage'].map((name) => control.getAttribute(name));
    for (const id of links.flatMap(words)) addTo(byId, id, field);
  }
  const fieldsAt = memoize((element: Element | null): Field[] => {
    const controls = !element ? [] : controlsIn(element);
    if (element && isControl(element as Control)) controls.push(element as Control);
    return [...new Set(controls.filter(isNotHidden).flatMap((control) => byControl.get(control) ?? []))];
  });

  function linked(message: Element): Field | undefined {
    const href = message.querySelector('a[href^="#"]')?.getAttribute('href');
    return byId.get(href?.slice(1) ?? (message.id || parentOf(message)?.id || ''))?.[0];
  }

  function beside(message: Element): Field | undefined {
    let block = message;
    for (let parent; (parent = parentOf(block)) && !fieldsAt(parent).length;) block = parent;
    if (block.matches(SUMMARY)) return undefined;
    // Django's `as_p` writes each list before its field's paragraph.
    const neighbour = block.matches('.errorlist') ? block.nextElementSibling : block.previousElementSibling;
    return [parentOf(block), neighbour].map(fieldsAt).find((found) => found.length === 1)?.[0];
  }

  let bySubject: Map<string, Field> | undefined;
  /** An item of a summary begins with its field's name. */
  function named(message: Element): Field | undefined {
    const inWords = (control: Control): string => attributeOf(nameOf(control)).replaceAll('_', ' ');
    bySubject ??= new Map(
      [...byControl].flatMap(([control, field]) =>
        [inWords(control), field.label].map((subject) => [subject.toLowerCase(), field] as const),
      ),
    );
    const all = words(message.textContent.toLowerCase());
    return all.map((_, end) => bySubject?.get(all.slice(0, end + 1).join(' '))).findLast(Boolean);
  }

  return (message) => linked(message) ?? beside(message) ?? named(message);
}

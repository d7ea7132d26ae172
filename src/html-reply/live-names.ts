// A server may number the rows of a form anew as it renders them, as Rails does.
import { addTo, getOrInsert, memoize } from '../collections/maps.js';
import { controlsIn, kindOf, nameOf } from './controls.js';

/** The value of the first control of each name, by the name without its row numbers. */
function valuesByKind(root: Element): Map<string, Map<string, string>> {
  const byKind = new Map<string, Map<string, string>>();
  for (const control of controlsIn(root)) {
    const name = nameOf(control);
    // Django's admin keeps a row to copy, which is never submitted.
    if (control.matches(':disabled') || /__\w+__/.test(name)) continue;
    const values = getOrInsert(byKind, kindOf(name), () => new Map());
    if (!values.has(name)) values.set(name, (control as HTMLInputElement).value);
  }
  return byKind;
}

/** The page's name for each of the reply's, among the names of one kind. */
function pairNames(
  theirs: ReadonlyMap<string, string>,
  ours: ReadonlyMap<string, string>,
): Map<string, string | undefined> {
  const [rendered, present] = [[...theirs.keys()], [...ours.keys()]];
  if (theirs.size === ours.size) {
    const keptNumbers = rendered.every((name) => ours.has(name));
    return new Map(rendered.map((name, index) => [name, keptNumbers ? name : present[index]]));
  }
  // Rows have been left out or added. Only the value can then tell which row this is.
  const byValue = new Map<string, string[]>();
  for (const [name, value] of ours) addTo(byValue, value, name);
  return new Map(
    Array.from(theirs, ([name, value]) => {
      const [only, other] = byValue.get(value) ?? [];
      return [name, other ? undefined : only];
    }),
  );
}

/** Gives a function from a name in the reply to the page's name for that control, where that is certain. */
export function liveNames(form: Element, live: Element): (name: string) => string | undefined {
  const [rendered, present] = [valuesByKind(form), valuesByKind(live)];
  const none = new Map<string, string>();
  const pairsOf = memoize((kind: string) => pairNames(rendered.get(kind) ?? none, present.get(kind) ?? none));
  return (name) => (rendered.has(kindOf(name)) ? pairsOf(kindOf(name)).get(name) : name);
}

// A server may number the rows of a form anew as it renders them, as Rails does.
import { controlsIn, kindOf, nameOf } from './controls.js';

function namesByKind(root: Element): Map<string, string[]> {
  const byKind = new Map<string, string[]>();
  // Django's admin keeps a row to copy, which is never submitted.
  const names = controlsIn(root)
    .filter((control) => !control.matches(':disabled'))
    .map(nameOf)
    .filter((name) => !/__\w+__/.test(name));
  for (const name of new Set(names)) byKind.set(kindOf(name), [...(byKind.get(kindOf(name)) ?? []), name]);
  return byKind;
}

function valueIn(root: Element, name: string): string | undefined {
  return (controlsIn(root).find((control) => nameOf(control) === name) as HTMLInputElement | undefined)
    ?.value;
}

/** Gives a function from a name in the reply to the page's name for that control, where that is certain. */
export function liveNames(form: Element, live: Element): (name: string) => string | undefined {
  const [rendered, present] = [namesByKind(form), namesByKind(live)];
  return (name) => {
    const theirs = rendered.get(kindOf(name)) ?? [];
    const ours = present.get(kindOf(name)) ?? [];
    const keptNumbers = theirs.every((each) => ours.includes(each));
    if (ours.length === theirs.length) return keptNumbers ? name : ours[theirs.indexOf(name)];
    // Rows have been left out or added. Only the value can then tell which row this is.
    const value = valueIn(form, name);
    const alike = ours.filter((each) => valueIn(live, each) === value);
    return alike.length === 1 ? alike[0] : undefined;
  };
}

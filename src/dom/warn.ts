import { getOrInsert } from '../collections/maps.js';

const said = new WeakMap<Element, Set<string>>();

/** Tells the developer, once for each element, what is wrong and how to fix it. */
export function warn(element: Element, problem: string, level: 'warn' | 'error' = 'warn'): void {
  const problems = getOrInsert(said, element, () => new Set());
  if (problems.has(problem)) return;
  problems.add(problem);
  console[level](`<${element.localName}> ${problem}`, element);
}

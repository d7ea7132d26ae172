// Where an element can be added to the page without changing what the page's own selectors match.
import { findAll, matches, parentOf } from '../dom/controls.js';
import { AUTO } from '../dom/field.js';
import { memoize } from '../collections/maps.js';

/** The elements of which a style sheet asks about their siblings. Each selector may match more of them, never fewer. */
interface SiblingTests {
  /** Those on the left of a `+`, and those on its right. */
  beforePlus: string[];
  afterPlus: string[];
  /** Those whose place among their siblings counts. */
  counted: string[];
  /** Those of which it asks whether they come last. */
  last: string[];
}

const KINDS = ['beforePlus', 'afterPlus', 'counted', 'last'] as const;

/** A tag, a class or an id at the start of a compound selector. */
const NAME = /^[.#]?(?:[\w-]|\\[\da-f]{1,6} ?)+/i;

const known = new WeakMap<CSSStyleSheet, { ruleCount: number; tests: SiblingTests }>();

export class PageSelectors {
  readonly #selectors: Record<keyof SiblingTests, string>;
  readonly #countsChildren = memoize((parent: Element | null) =>
    Boolean(parent && findAll(parent, `:scope>${this.#selectors.counted}`).length),
  );

  constructor(root: Document | ShadowRoot) {
    const tests = noTests();
    for (const sheet of [...root.styleSheets, ...root.adoptedStyleSheets]) merge(tests, testsOfSheet(sheet));
    const entries = KINDS.map((kind) => [kind, `:is(${[...new Set(tests[kind])].join()})`]);
    this.#selectors = Object.fromEntries(entries) as Record<keyof SiblingTests, string>;
  }

  /** Whether an element may be added right after this one. */
  allowsAfter(element: Element): boolean {
    const { beforePlus, afterPlus, last } = this.#selectors;
    const next = nextPageElement(element);
    if (!next) return !matches(element, last);
    return (
      !matches(element, beforePlus) && !matches(next, afterPlus) && !this.#countsChildren(parentOf(element))
    );
  }
}

/** The next sibling that isn't a message of ours. */
export function nextPageElement(element: Element): Element | null {
  const next = Reflect.get<Element, 'nextElementSibling'>(Element.prototype, 'nextElementSibling', element);
  return next && matches(next, `[${AUTO}]`) ? nextPageElement(next) : next;
}

function noTests(): SiblingTests {
  return { beforePlus: [], afterPlus: [], counted: [], last: [] };
}

function merge(tests: SiblingTests, more: SiblingTests): void {
  for (const kind of KINDS) tests[kind] = tests[kind].concat(more[kind]);
}

function testsOfSheet(sheet: CSSStyleSheet): SiblingTests {
  try {
    const ruleCount = sheet.cssRules.length;
    const earlier = known.get(sheet);
    if (earlier?.ruleCount === ruleCount) return earlier.tests;
    const tests = noTests();
    addRules(sheet.cssRules, '*', tests);
    known.set(sheet, { ruleCount, tests });
    return tests;
  } catch {
    // A sheet from another origin can't be read. Nearly every framework has a `+`, so nothing goes between siblings.
    return { ...noTests(), beforePlus: ['*'] };
  }
}

/** `outer` is the selector that `&` stands for. */
function addRules(rules: CSSRuleList, outer: string, tests: SiblingTests): void {
  for (const rule of rules as Iterable<Partial<CSSStyleRule & CSSImportRule>>) {
    const selector = rule.selectorText
      // `\(` and the like are written by number, so that every bracket and comma that is left is syntax.
      ?.replace(
        /\\([^\da-f])/gi,
        (_, sign: string) => `\\${sign.charCodeAt(0).toString(16).padStart(6, '0')} `,
      )
      .replaceAll('&', `:is(${outer})`);
    if (selector) addSelector(selector, tests);
    if (rule.cssRules?.length) addRules(rule.cssRules, selector ?? outer, tests);
    if (rule.styleSheet) merge(tests, testsOfSheet(rule.styleSheet));
  }
}

function addSelector(selector: string, tests: SiblingTests): void {
  for (const { index, 1: kind } of selector.matchAll(/:(last|only|nth|nth-last)-child/g)) {
    const subject = subjectBefore(selector, index);
    if (kind !== 'nth') tests.last.push(subject);
    if (kind?.startsWith('nth')) tests.counted.push(subject);
  }
  // Either side may get its class only later, so each side that has a name counts by itself.
  for (const { index, 0: sign } of selector.matchAll(/ ?\+ /g)) {
    const right = NAME.exec(selector.slice(index + sign.length))?.[0];
    const left = subjectBefore(selector, index);
    if (right) tests.afterPlus.push(right);
    if (!right || NAME.test(left.slice(left.lastIndexOf(' ') + 1))) tests.beforePlus.push(left);
  }
}

/** The part of a selector that picks the element which the pseudo-class or the `+` at `end` is about, in whatever state it is. */
function subjectBefore(selector: string, end: number): string {
  let start = end;
  for (let depth = 0; start > 0; start--) {
    const sign = selector[start - 1];
    if (depth === 0 && (sign === ',' || sign === '(')) break;
    if (sign === ')') depth++;
    if (sign === '(') depth--;
  }
  const text = selector.slice(start, end).trimStart();
  // In `.row > :not(:last-child)`, the element is named outside the brackets.
  const outer = text === '' ? /:[\w-]+\((?:[^()]|\([^()]*\))*$/.exec(selector.slice(0, start)) : null;
  if (outer) return subjectBefore(selector, outer.index);
  const stateless = text.replace(/(?<!:not\():[\w-]+(?![\w(-])/g, ':is(*)');
  return `${/^[>+~]/.test(stateless) ? '*' : ''}${stateless}:is(*)`;
}

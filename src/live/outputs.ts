import { findAll } from '../dom/controls.js';
import { parseKey } from '../protocol/issue-path.js';
import { Locator } from '../protocol/locate.js';
import type { Named } from '../protocol/name-tree.js';
import { prefixesOf, REMOVAL_MARK, words, type Path } from '../protocol/names.js';
import type { Snapshot } from '../engine/page.js';
import type { Counting } from '../protocol/rows.js';

const OUTPUT = '[data-output]';

/** More would be noise to someone who listens. */
const MAX_ANNOUNCED = 3;

/** The line around an output names it, unless it is longer than this. */
const MAX_LINE = 80;

interface Source {
  /** The reply's member of that name. */
  outputs: unknown;
  markup: Element | undefined;
  snapshot: Snapshot;
  counting: Counting;
}

const nameOf = (output: Element): string => output.getAttribute('data-output') ?? '';
const isGauge = (output: Element): boolean => output.matches('meter,progress');
const valueOf = (output: Element): string =>
  (isGauge(output) ? output.getAttribute('value') : output.textContent) ?? '';

/** Fills a form's `[data-output]` elements, always as text. */
export class Outputs {
  readonly #host: Element;
  /** What the page came with. */
  readonly #originals = new WeakMap<Element, { value: string; nodes: Node[] }>();

  constructor(host: Element) {
    this.#host = host;
    for (const output of findAll(host, OUTPUT))
      this.#originals.set(output, { value: valueOf(output), nodes: [...output.childNodes] });
  }

  /** One that the reply has no value for is emptied. Gives what a screen reader should hear. */
  fill(source: Source): string {
    const outputs = findAll(this.#host, OUTPUT);
    const rendered = source.markup ? findAll(source.markup, OUTPUT) : [];
    const values = new Map([
      ...rendered.map((each) => [nameOf(each), valueOf(each).trim()] as const),
      ...valuesByName(outputs.map(nameOf), source),
    ]);
    const spoken = new Map<string, string>();
    for (const output of outputs) {
      const name = nameOf(output);
      // An `<output>` would speak for itself, in every row.
      if (output.matches('output:not([aria-live])')) output.setAttribute('aria-live', 'off');
      const isNew = write(output, values.get(name) ?? '');
      const isInRow = /(^|[[.-])\d+([\].-]|$)/.test(name);
      const speaksItself = output.closest(
        '[aria-live=polite],[aria-live=assertive],[role=status],[role=alert]',
      );
      if (isNew && values.get(name) && !isInRow && !speaksItself && !spoken.has(name))
        spoken.set(name, lineOf(output));
    }
    return [...spoken.values()].slice(0, MAX_ANNOUNCED).join('\n');
  }

  restore(): void {
    for (const output of findAll(this.#host, OUTPUT)) {
      const { value = '', nodes = [] } = this.#originals.get(output) ?? {};
      if (isGauge(output)) write(output, value);
      else output.replaceChildren(...nodes);
    }
  }
}

/** Tells whether the value is new. */
function write(output: Element, value: string): boolean {
  if (valueOf(output).trim() === value.trim()) return false;
  if (isGauge(output)) output.setAttribute('value', value || '0');
  else output.textContent = value;
  return true;
}

function lineOf(output: Element): string {
  const label = (output as HTMLOutputElement).labels?.[0];
  // The text around an output holds its value already, but a gauge has none.
  const isInLabel = label?.contains(output) && !isGauge(output);
  const name = output.getAttribute('aria-label') ?? (isInLabel ? undefined : label?.textContent.trim());
  if (name) return `${name} ${valueOf(output)}`;
  const line = words(output.parentElement?.textContent).join(' ');
  return line.length <= MAX_LINE && !isGauge(output) ? line : valueOf(output);
}

/** The keys of a reply's `outputs` are matched as those of its errors are. */
function valuesByName(names: readonly string[], { outputs, snapshot, counting }: Source): [string, string][] {
  const removalMarks = snapshot.names.filter(({ name }) => REMOVAL_MARK.test(name));
  const named: Named<string | undefined>[] = [
    ...Array.from(new Set(names), (name) => ({ name, owner: name, submits: true })),
    ...removalMarks.map((mark) => ({ ...mark, owner: undefined })),
  ];
  // The controls' names may begin with a model's that the outputs' or the keys lack.
  const locator = new Locator(named, [...snapshot.settings.models, ...prefixesOf(snapshot.names)]);
  return leavesOf(outputs, []).flatMap(({ path, key, value }): [string, string][] => {
    const name = locator.locate({ path, key }, counting, true);
    return name === undefined ? [] : [[name, value]];
  });
}

function leavesOf(
  node: unknown,
  path: Path,
  key?: string,
): { path: Path; key: string | undefined; value: string }[] {
  if (typeof node === 'object' && node !== null)
    return Object.entries(node).flatMap(([name, child]) =>
      leavesOf(child, [...path, ...parseKey(name)], path.length ? undefined : name),
    );
  return path.length ? [{ path, key, value: String((node as string | null) ?? '') }] : [];
}

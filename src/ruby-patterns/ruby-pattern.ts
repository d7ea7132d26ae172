import type { TranslatedPattern } from '../rules/extensions.js';
import { PatternReader } from './pattern-reader.js';
import { ANY, BOUNDARY_WORD as WORD } from './ruby-classes.js';

/** Ruby's `i`, `m` and `x`, as the letters that are on. */
type Flags = string;

const ANCHORS: Readonly<Record<string, string>> = {
  '\\A': '^',
  '\\z': '$',
  '\\Z': '(?=\\n?$)',
  // A line doesn't start after the text's final line break.
  '^': '(?:^|(?<=\\n)(?!$))',
  $: '(?=\\n|$)',
  '\\b': `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  '\\B': `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

/** Rewrites a pattern's structure: groups, repeats, anchors and back-references. */
class Translator {
  readonly reader: PatternReader;
  #groups = 0;
  #numbered = 0;
  #lookbehinds = 0;
  /**
   * Ruby's name or number for each group that must have matched by now, and our name for it. A reference to
   * any other group would fail in Ruby and succeed in JavaScript.
   */
  #settled = new Map<string, string>();
  readonly #names = new Set<string>();

  constructor(source: string) {
    this.reader = new PatternReader(source);
  }

  alternatives(flags: Flags): string {
    const before = new Map(this.#settled);
    let source = this.#sequence(flags);
    while (this.reader.take(/^\|/)) {
      this.#settled = new Map(before);
      source += `|${this.#sequence(flags)}`;
      this.#settled = before;
    }
    return source;
  }

  #sequence(flags: Flags): string {
    let source = '';
    for (this.#skip(flags); !this.reader.sees(/^([|)]|$)/); this.#skip(flags)) {
      const before = new Map(this.#settled);
      const atom = this.#atom(flags);
      const repeated = this.#repeats(atom, flags);
      if (repeated !== atom) this.#settled = before;
      source += repeated;
    }
    return source;
  }

  #skip(flags: Flags): void {
    this.reader.take(flags.includes('x') ? /^(\(\?#[^)\\]*\)|[\t\n\f\r ]|#[^\n]*)+/ : /^(\(\?#[^)\\]*\))+/);
  }

  #repeats(atom: string, flags: Flags): string {
    let source = atom;
    for (;;) {
      this.#skip(flags);
      // After `{n}` a `?` makes it optional, and after any braces a `+` is one more repeat.
      const [, sign, mode] = this.reader.take(/^([*+?])([?+]?)/) ?? [];
      const braces = sign ? undefined : this.reader.take(/^\{(\d+\}|(\d+,\d*|,\d+)\}\??)/)?.[0];
      if (!sign && !braces) return source;
      if (source !== atom && !/\}$/.test(source))
        throw new Error('a repeat of a repeat has no exact equivalent');
      source = `(?:${source})${braces?.replace('{,', '{0,') ?? sign}${mode === '?' ? '?' : ''}`;
      if (mode === '+') source = this.#atomic(source);
    }
  }

  /** A lookahead never gives back what it matched; a reference then consumes it. */
  #atomic(source: string): string {
    if (this.#lookbehinds) throw new Error('an atomic group in a lookbehind has no equivalent');
    const name = `g${++this.#groups}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  #atom(flags: Flags): string {
    const { reader } = this;
    const anchor = ANCHORS[reader.take(/^(\\[AzZbB]|[$^])/)?.[0] ?? ''];
    if (anchor) return anchor;
    if (reader.take(/^\./)) return flags.includes('m') ? ANY : '[^\\n]';
    if (reader.take(/^\\R/)) return '(?:\\r\\n|(?!\\r\\n)[\\n-\\r\\x85\\u2028\\u2029])';
    if (reader.take(/^\(/)) return this.#group(flags);
    if (reader.sees(/^[*+?]/)) throw new Error('a repeat has nothing to repeat');

    const reference = reader.take(/^\\(?:([1-9])(?!\d)|k[<'](\w+)[>'])/);
    if (!reference) return reader.matcher(flags.includes('i'));
    const name = this.#settled.get(reference[1] ?? reference[2] ?? '');
    if (!name || flags.includes('i')) throw new Error(`${reference[0]} has no exact equivalent here`);
    return `\\k<${name}>`;
  }

  #group(flags: Flags): string {
    const { reader } = this;
    const body = (inner: Flags): string => {
      const source = this.alternatives(inner);
      if (!reader.take(/^\)/)) throw new Error('a group is not closed');
      return source;
    };

    const [, on, off = '', end] = reader.take(/^\?([imx]*)(?:-([imx]*))?([:)])/) ?? [];
    if (on !== undefined) {
      const inner = [...flags, ...on].filter((flag) => !off.includes(flag)).join('');
      // `(?i)` opens a group that runs to the end of the one around it, later alternatives included.
      return `(?:${end === ':' ? body(inner) : this.alternatives(inner)})`;
    }
    if (reader.take(/^\?>/)) return this.#atomic(body(flags));

    const look = reader.take(/^\?<?[=!]/)?.[0];
    if (look) {
      const before = new Map(this.#settled);
      const behind = Number(look.includes('<'));
      this.#lookbehinds += behind;
      const source = body(flags);
      this.#lookbehinds -= behind;
      this.#settled = before;
      return `(${look}${source})`;
    }

    const named = reader.take(/^\?[<'](\w+)[>']/)?.[1];
    if (!named && reader.sees(/^\?/)) throw new Error('this kind of group has no equivalent');
    const key = named ?? String(++this.#numbered);
    const name = `g${++this.#groups}`;
    const source = body(flags);
    // A name used twice refers to either group.
    if (this.#names.has(key)) this.#settled.delete(key);
    else this.#settled.set(key, name);
    this.#names.add(key);
    return `(?<${name}>${source})`;
  }
}

/** Translates a pattern in the spelling of Ruby's `Regexp#to_s`, such as `(?i-mx:\A\h+\z)`. */
export function translateRubyPattern(source: string): TranslatedPattern | undefined {
  if (!/^\(\?(?=[mix-]*x)[mix-]{3,4}:/.test(source)) return undefined;
  // Ruby 3.1 prints a final comment under /x with no line break before the closing bracket.
  const translator = new Translator(/^\(\?[mi]*x/.test(source) ? source.replace(/\)$/, '\n)') : source);
  const body = translator.alternatives('');
  if (!translator.reader.sees(/^$/)) throw new Error('a bracket is not opened');

  const conditions = [...translator.reader.conditions];
  return {
    // Stepping by code points ourselves keeps an empty match from landing inside a surrogate pair.
    regexp: new RegExp(`^${ANY}*?(?:${body})`, 'u'),
    isExactFor: (value) => conditions.every((holds) => holds(value)),
  };
}

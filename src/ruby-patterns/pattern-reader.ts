import { bothCases, foldsPlainly, missingCases } from './ignore-case.js';
import { ANY, complement, literal, posixClass, property, SHORTHANDS, union } from './ruby-classes.js';

const CONTROLS: Readonly<Record<string, string>> = {
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  a: '\x07',
  e: '\x1b',
  b: '\b',
};

/** Reads the parts of a Ruby pattern that match one character: literals, escapes and bracketed classes. */
export class PatternReader {
  #rest: string;
  /** Tests that a value must pass for the translation to be exact on it. */
  readonly conditions = new Set<(value: string) => boolean>();

  constructor(source: string) {
    this.#rest = source;
  }

  /** Consumes a match of `pattern`, which must start with `^`. */
  take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.#rest);
    if (match) this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  sees(pattern: RegExp): boolean {
    return pattern.test(this.#rest);
  }

  /** Source for the next single-character matcher. */
  matcher(ignoreCase: boolean): string {
    if (ignoreCase) this.conditions.add(hasPlainCases);
    if (this.take(/^\[/)) return this.#bracket(ignoreCase);
    if (ignoreCase && this.sees(/^\\P|^\\p\{\^/))
      throw new Error('a negated property under /i has no exact equivalent');
    const isProperty = this.sees(/^\\p/);
    const set = this.#namedSet();
    if (set) return ignoreCase && isProperty ? this.#fold(set) : set;
    const character = this.#character();
    return ignoreCase ? bothCases(character) : literal(character);
  }

  #fold(set: string): string {
    const missing = missingCases(set);
    // Ruby doesn't always carry a class over to the other case beyond ASCII.
    const doubtful = missing.filter((character) => character > '\x7f');
    if (doubtful.length)
      this.conditions.add((value) => !doubtful.some((character) => value.includes(character)));
    // A class that holds ß or a ligature also matches its letters as one step, which changes counts.
    if (new RegExp(set, 'u').test('ßẞﬁİŉǰΐᾳᾼև')) this.conditions.add(hasNoFoldedPairs);
    return missing.length ? union([set, `[${missing.map(literal).join('')}]`]) : set;
  }

  #namedSet(): string | undefined {
    const [, letter] = this.take(/^\\([dhsw])/i) ?? [];
    const shorthand = SHORTHANDS[letter?.toLowerCase() ?? ''];
    if (shorthand) return letter === letter?.toLowerCase() ? shorthand : complement(shorthand);

    const [, p, caret, name] = this.take(/^\\(p)\{(\^?)([^}]+)\}/i) ?? [];
    if (!name) return undefined;
    if (/^word$/i.test(name)) this.conditions.add(hasNoLatinFractions);
    return (p === 'P') === Boolean(caret) ? property(name) : complement(property(name));
  }

  #character(): string {
    const code = this.take(
      /^\\(?:u\{ *([\da-fA-F]+) *\}|u([\da-fA-F]{4})|x([0-7][\da-fA-F]|[\da-fA-F](?![\da-fA-F])))/,
    );
    if (code) return String.fromCodePoint(parseInt(code[1] ?? code[2] ?? code[3] ?? '', 16));
    const octal = this.take(/^\\(0[0-7]{0,2})/);
    if (octal) return String.fromCharCode(parseInt(octal[1] ?? '', 8));

    const [, escaped, character] = this.take(/^(\\?)([^])/u) ?? [];
    if (character === undefined) throw new Error('the pattern ends too early');
    if (!escaped || !/[a-z\d]/i.test(character)) return character;
    const control = CONTROLS[character];
    if (!control) throw new Error(`\\${character} has no equivalent`);
    return control;
  }

  /** After an opening bracket. Folding comes after intersection and before negation, as in Ruby. */
  #bracket(ignoreCase: boolean): string {
    const negated = this.take(/^\^/);
    const operands: string[] = [];
    do operands.push(this.#members());
    while (this.take(/^&&/));
    this.take(/^\]/);

    const common =
      operands.length > 1 ? `(?:${operands.map((set) => `(?=${set})`).join('')}${ANY})` : operands.join();
    const set = ignoreCase ? this.#fold(common) : common;
    return negated ? complement(set) : set;
  }

  #members(): string {
    const sets: string[] = [];
    let ranges = '';
    if (this.sees(/^(\]|&&)/)) throw new Error('an empty class has no equivalent');
    while (!this.sees(/^(\]|&&)/)) {
      const [, caret, name] = this.take(/^\[:(\^?)([a-z]+):\]/) ?? [];
      const posix = name && (caret ? complement(posixClass(name)) : posixClass(name));
      const set = posix ?? (this.take(/^\[/) ? this.#bracket(false) : this.#namedSet());
      if (set) {
        sets.push(set);
      } else {
        ranges += literal(this.#character());
        if (this.take(/^-(?!\]|&&)/)) {
          if (this.sees(/^\[/)) throw new Error('a range that ends in a class has no equivalent');
          ranges += `-${literal(this.#character())}`;
        }
      }
    }
    return union(ranges ? [`[${ranges}]`, ...sets] : sets);
  }
}

function hasPlainCases(value: string): boolean {
  return [...value].every(foldsPlainly);
}

function hasNoFoldedPairs(value: string): boolean {
  return !/s[st]|f[fil]|[\p{M}ʼʾιւմվ]/iu.test(value);
}

function hasNoLatinFractions(value: string): boolean {
  return !/[²³¹¼-¾]/.test(value);
}

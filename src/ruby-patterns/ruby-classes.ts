// Ruby's character classes, each as JavaScript source that matches exactly one code point.

const GRAPH = '[^\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Cs}]';
const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';

/** `\b` looks at Unicode words even though `\w` is ASCII, and counts Latin-1's superscripts and fractions. */
export const BOUNDARY_WORD = `[${WORD}\\u00b2\\u00b3\\u00b9\\u00bc-\\u00be]`;

export const ANY = '[^]';

export const SHORTHANDS: Readonly<Record<string, string>> = {
  d: '[0-9]',
  h: '[0-9a-fA-F]',
  s: '[\\t-\\r ]',
  w: '[0-9a-zA-Z_]',
};

const POSIX: Readonly<Record<string, string>> = {
  alnum: '[\\p{Alphabetic}\\p{Nd}]',
  alpha: '\\p{Alphabetic}',
  ascii: '[\\0-\\x7f]',
  blank: '[\\t\\p{Zs}]',
  cntrl: '\\p{Cc}',
  digit: '\\p{Nd}',
  graph: GRAPH,
  lower: '\\p{Lowercase}',
  print: `(?:${GRAPH}|\\p{Zs})`,
  punct: '[\\p{P}$+<=>^`|~]',
  space: '\\p{White_Space}',
  upper: '\\p{Uppercase}',
  word: `[${WORD}]`,
  xdigit: '[0-9a-fA-F]',
};

export function complement(set: string): string {
  return `(?:(?!${set})${ANY})`;
}

/** Only one branch can match a character, so an overlap cannot make a repeat backtrack exponentially. */
export function union(sets: readonly string[]): string {
  return sets.length === 1 ? sets.join() : `(?:(?=${sets.join('|')})${ANY})`;
}

export function literal(character: string): string {
  return /[a-z]/i.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

export function posixClass(name: string): string {
  const set = Object.hasOwn(POSIX, name) ? POSIX[name] : undefined;
  if (!set) throw new Error(`[:${name}:] is not a known class`);
  return set;
}

/** `\p{…}`. Ruby takes any spelling and bare script names; JavaScript wants the canonical ones. */
export function property(name: string): string {
  const lower = name.toLowerCase();
  // Unlike `[[:punct:]]`, the property leaves out ASCII's symbols.
  if (lower === 'punct') return '\\p{P}';
  if (Object.hasOwn(POSIX, lower)) return posixClass(lower);

  const canonical = lower.replace(/[ -]/g, '_').replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
  for (const spelling of name.includes('=') ? [] : [name, canonical, `Script=${canonical}`]) {
    try {
      return new RegExp(`\\p{${spelling}}`, 'u').source;
    } catch {
      // The next spelling may be the one.
    }
  }
  throw new Error(`\\p{${name}} has no equivalent`);
}

import { literal } from './ruby-classes.js';

/** Latin, Greek, Cyrillic and Armenian end here. */
const LAST_FOLDED = 0x58f;

function otherCase(character: string): string {
  const upper = character.toUpperCase();
  return upper === character ? character.toLowerCase() : upper;
}

/** False for letters such as ß, ſ, ς and İ, whose folding is more than a swap of two characters. */
export function foldsPlainly(character: string): boolean {
  const other = otherCase(character);
  return (
    other === character ||
    (character.charCodeAt(0) <= LAST_FOLDED && other.length === 1 && otherCase(other) === character)
  );
}

/** JavaScript's `i` flag covers a whole pattern and Ruby's may cover a part, so cases are spelled out. */
export function bothCases(character: string): string {
  if (!foldsPlainly(character)) throw new Error(`"${character}" has no exact case-insensitive equivalent`);
  const other = otherCase(character);
  return other === character ? literal(character) : `[${literal(character)}${literal(other)}]`;
}

/** The characters outside a set whose other case is inside it. */
export function missingCases(set: string): string[] {
  const member = new RegExp(set, 'u');
  const missing: string[] = [];
  for (let code = 0x41; code <= LAST_FOLDED; code++) {
    const character = String.fromCharCode(code);
    if (foldsPlainly(character) && member.test(otherCase(character)) && !member.test(character))
      missing.push(character);
  }
  return missing;
}

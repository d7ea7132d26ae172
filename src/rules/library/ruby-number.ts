/** A number as ActiveModel holds it: an integer of any size, or a decimal of 15 significant digits. */
export interface RubyNumber {
  /** Whole amounts are big integers, so that comparisons stay exact past 2^53. */
  amount: bigint | number;
  /** How Ruby prints it. */
  text: string;
}

export const INTEGER = /^[+-]?\d+$/;

/** What `Kernel#Float` takes in base ten, once single underscores between digits are gone. */
const FLOAT = /^[\t-\r ]*[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?[\t-\r ]*$/i;

function toDecimal(float: number): RubyNumber {
  const rounded = Number(float.toPrecision(15)) || float;
  if (!Number.isFinite(rounded)) return { amount: rounded, text: String(rounded) };
  // Ruby rounds the exact binary value, as `toPrecision` does, but takes an exact half to the even digit.
  const isHalf = /\.\d{14}50+e/.test(float.toExponential(99));
  const text = (isHalf ? float : rounded).toLocaleString('en', {
    useGrouping: false,
    maximumSignificantDigits: 15,
    roundingMode: 'halfEven',
  });
  return INTEGER.test(text) ? { amount: BigInt(text), text: `${text}.0` } : { amount: Number(text), text };
}

export function parseRubyNumber(text: string): RubyNumber | undefined {
  if (INTEGER.test(text)) {
    // Printing a big integer costs far more than reading it.
    return { amount: BigInt(text), text: text.replace(/^(?:\+|(-)(?=0*[1-9])|-)?0*(?=\d)/, '$1') };
  }
  // Most decimals are already short and in their printed form.
  if (text.length < 16 && /^-?(0|[1-9]\d*)\.\d*[1-9]$/.test(text)) return { amount: Number(text), text };
  const plain = text.replace(/(?<=\d)_(?=\d)/g, '');
  return FLOAT.test(plain) ? toDecimal(Number(plain)) : undefined;
}

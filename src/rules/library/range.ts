export interface Range {
  from: number;
  to: number;
  /** Written with three dots: `to` itself lies outside. */
  exclusive: boolean;
}

/** Reads a numeric range in Ruby's spelling: `1..5`, `0.0...1.0`, `18..`. */
export function parseRange(text: unknown): Range | undefined {
  const [, from, dots, to] =
    /^(-?\d+(?:\.\d+)?|-Infinity)?(\.{2,3})(-?\d+(?:\.\d+)?|Infinity)?$/.exec(String(text)) ?? [];
  if (!from && !to) return undefined;
  return { from: Number(from ?? -Infinity), to: Number(to ?? Infinity), exclusive: dots === '...' };
}

export function covers({ from, to, exclusive }: Range, number: number | bigint): boolean {
  return number >= from && (exclusive ? number < to : number <= to);
}

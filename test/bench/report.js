export const ROUNDS = Number(process.env.ROUNDS ?? 7);

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Gathers samples under a key, and gives their medians. */
export class Samples {
  #byKey = new Map();

  add(key, measures) {
    for (const [name, value] of Object.entries(measures))
      this.#byKey.set(`${key} ${name}`, [...(this.#byKey.get(`${key} ${name}`) ?? []), value]);
  }

  of(key, name) {
    return median(this.#byKey.get(`${key} ${name}`));
  }
}

/** Starts each round with the next contender, so that none always runs first. */
export function rotated(list, round) {
  return list.map((_, index) => list[(index + round) % list.length]);
}

export function printTable(title, headings, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(
    [`\n${title}\n`, line(headings), line(headings.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}

export const figure = (value) =>
  Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 3 });
export const withRatio = (value, base) => `${figure(value)} (${(value / base).toFixed(2)}×)`;

import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A page's code blocks. `from` is the file that a block says it was taken from. */
export function blocksOf(page) {
  const blocks = readFileSync(page, 'utf8').matchAll(/(?:<!-- from (\S+) -->\n)?```(\w+)\n([^]*?)```/g);
  return Array.from(blocks, ([, from, language, code]) => ({ from, language, code }));
}

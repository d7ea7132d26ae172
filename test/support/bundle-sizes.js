import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** In KB of 1,024 bytes. The targets aren't met; the ceilings keep the bundles from growing unnoticed. */
export const BUNDLES = [
  { file: 'validated-form.min.js', target: 20, ceiling: 41 },
  { file: 'validated-form.full.min.js', target: 27, ceiling: 49 },
].map((bundle) => ({
  ...bundle,
  size:
    gzipSync(readFileSync(new URL(`../../dist/${bundle.file}`, import.meta.url)), { level: 9 }).length / 1024,
}));

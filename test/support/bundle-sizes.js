import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';

/** In bytes, gzipped. CI holds each file under its ceiling, so that none grows unnoticed. */
const CEILINGS = {
  'validated-form.lazy.js': 1400,
  'validated-form.css': 600,
  'validated-form.core.min.js': 67_000,
  'validated-form.min.js': 80_100,
  'validated-form.full.min.js': 88_100,
  'validated-form.html.js': 5300,
  'validated-form.live.js': 9200,
  'validated-form.debug.js': 4000,
};

export const BUNDLES = Object.entries(CEILINGS).map(([file, ceiling]) => {
  const content = readFileSync(new URL(`../../dist/${file}`, import.meta.url));
  return {
    file,
    ceiling,
    size: gzipSync(content, { level: 9 }).length,
    brotli: brotliCompressSync(content).length,
  };
});

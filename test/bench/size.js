import { BUNDLES } from '../support/bundle-sizes.js';
import { printTable, withRatio } from './report.js';

printTable(
  'Gzipped size in KB, and the ratio to the target',
  ['', 'size', 'target'],
  BUNDLES.map(({ file, size, target }) => [file, withRatio(size, target), target]),
);

import { BUNDLES } from '../support/bundle-sizes.js';
import { printTable } from './report.js';

export default function size() {
  printTable(
    'Size in bytes',
    ['', 'gzip', 'Brotli'],
    BUNDLES.map(({ file, size, brotli }) => [file, size.toLocaleString('en'), brotli.toLocaleString('en')]),
  );
}

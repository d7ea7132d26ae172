// Bundles the modules that the compiler has written to dist/.
import { readFileSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minifySync } from 'oxc-minify';

const LICENCES =
  '/*! validated-form, MIT. Includes Lit, Copyright 2017 Google LLC, BSD-3-Clause. See validated-form.LICENSE.txt. */\n';

/**
 * Has Chromium compile the whole file on another thread while it loads. Otherwise the first refusal compiles each
 * function as it calls it, on the main thread.
 */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad\n';

/** The minifier leaves the inside of templates alone. Ours hold no indentation that matters. */
const squeezeTemplates = {
  name: 'squeeze-templates',
  transform(code, id) {
    if (id.includes('node_modules') || !/\b(css|html) ?`/.test(code)) return null;
    const squeezeCss = (_, css) =>
      `css\`${css
        .replace(/\s+/g, ' ')
        .replace(/ ?([{;,]) ?|(:) |;? (}) ?/g, '$1$2$3')
        .replaceAll(';}', '}')
        .trim()}\``;
    return {
      code: code.replace(/css ?`([^`]*)`/g, squeezeCss).replace(/\n\s+/g, '\n'),
      map: { mappings: '' },
    };
  },
};

const { internal, kept } = JSON.parse(readFileSync(process.env.INTERNAL_NAMES, 'utf8'));

/** All files must shorten a name alike, since the one for `debug` reads the insides of any bundle. */
const mangleProps = { include: new RegExp(`^(${internal.join('|')})$`), reserved: kept, cache: {} };

const minifier = (banner) => ({
  name: 'minify',
  renderChunk(source, { fileName }, { format }) {
    const { code, errors, mangleCache } = minifySync(fileName, source, {
      module: format === 'es',
      compress: { target: 'es2022' },
      mangleProps,
    });
    if (errors.length) this.error(errors[0].message);
    mangleProps.cache = mangleCache;
    return banner + code;
  },
});

/** The modules that are fetched on demand, and the files that they become beside the bundle. */
const ON_DEMAND = {
  'html-reply/index.js': 'validated-form.html.js',
  'live/index.js': 'validated-form.live.js',
  'debug/index.js': 'validated-form.debug.js',
};

const leaveOnDemandOut = {
  name: 'leave-on-demand-out',
  resolveDynamicImport(source) {
    const file =
      typeof source === 'string' &&
      { ...ON_DEMAND, './index.js': 'validated-form.min.js' }[source.replace('../', '')];
    return file ? { id: `./${file}`, external: true } : null;
  },
};

function bundle(input, output) {
  return {
    input,
    output,
    plugins: [leaveOnDemandOut, nodeResolve(), squeezeTemplates, minifier(COMPILE_HINT + LICENCES)],
  };
}

export default [
  bundle('dist/core.js', [{ file: 'dist/validated-form.core.min.js' }]),
  bundle('dist/index.js', [{ file: 'dist/validated-form.min.js' }]),
  ...Object.entries(ON_DEMAND).map(([input, file]) => ({
    input: `dist/${input}`,
    output: { file: `dist/${file}` },
    plugins: [minifier('')],
  })),
  // In a function of its own, so that it serves as a classic script too.
  {
    input: 'dist/lazy.js',
    output: { file: 'dist/validated-form.lazy.js', format: 'iife' },
    plugins: [leaveOnDemandOut, minifier('')],
  },
  bundle('dist/full.js', [
    { file: 'dist/validated-form.full.min.js' },
    { file: 'dist/validated-form.global.min.js', format: 'iife', name: 'ValidatedForm' },
  ]),
];

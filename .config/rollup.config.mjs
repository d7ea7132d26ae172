// Bundles the modules that the compiler has written to dist/.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minifySync } from 'oxc-minify';

const LICENCES =
  '/*! validated-form, MIT. Includes Lit, Copyright 2017 Google LLC, BSD-3-Clause. See validated-form.LICENSE.txt. */\n';

/** The minifier leaves the inside of templates alone. Ours hold no white space that matters. */
const squeezeTemplates = {
  name: 'squeeze-templates',
  transform(code, id) {
    if (!id.replaceAll('\\', '/').includes('/dist/elements/')) return null;
    const squeezeCss = (_, css) =>
      `css\`${css
        .replace(/\s+/g, ' ')
        .replace(/ ?([{;,]) ?|(:) |;? (}) ?/g, '$1$2$3')
        .replaceAll(';}', '}')
        .trim()}\``;
    return { code: code.replace(/css ?`([^`]*)`/g, squeezeCss), map: { mappings: '' } };
  },
};

/**
 * Lit makes its Trusted Types policy as it loads, which throws if the page's own Lit has made it, and makes that one
 * throw if it comes later. Our elements need none, so the bundle makes it when a user's template first does.
 */
const deferPolicy = {
  name: 'defer-policy',
  transform(code, id) {
    if (!id.endsWith('lit-html.js')) return null;
    const creation = /\w+\.createPolicy\("lit-html",\{createHTML:\w+=>\w+\}\)/;
    if (!creation.test(code))
      this.error('Lit no longer makes its policy in the way that this plugin expects.');
    const deferred = '{ createHTML(html) { return (this.policy ??= $&).createHTML(html); } }';
    return { code: code.replace(creation, deferred), map: { mappings: '' } };
  },
};

/** The core bundle leaves lit-html out. */
const withoutTemplates = {
  name: 'without-templates',
  resolveId: (source) =>
    source.endsWith('/dom/lit.js') ? resolve('dist/dom/lit-without-templates.js') : null,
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

function bundle(input, output, ...plugins) {
  return {
    input,
    output,
    plugins: [...plugins, leaveOnDemandOut, nodeResolve(), squeezeTemplates, deferPolicy, minifier(LICENCES)],
  };
}

export default [
  bundle('dist/core.js', [{ file: 'dist/validated-form.core.min.js' }], withoutTemplates),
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

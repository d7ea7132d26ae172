// Bundles the modules that the compiler has written to dist/.
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minify } from 'oxc-minify';

const LICENCES = '/*! validated-form, MIT. Includes Lit, BSD-3-Clause, (c) Google LLC. */\n';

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

const minifier = (banner) => ({
  name: 'minify',
  async renderChunk(source, { fileName }, { format }) {
    const { code, errors } = await minify(fileName, source, {
      module: format === 'es',
      compress: { target: 'es2022' },
    });
    if (errors.length) this.error(errors[0].message);
    return banner + code;
  },
});

function bundle(input, output) {
  return { input, output, plugins: [nodeResolve(), squeezeTemplates, minifier(LICENCES)] };
}

export default [
  bundle('dist/index.js', [{ file: 'dist/validated-form.min.js' }]),
  // In a function of its own, so that it serves as a classic script too.
  {
    input: 'dist/lazy.js',
    output: { file: 'dist/validated-form.lazy.js', format: 'iife' },
    plugins: [minifier('')],
  },
  bundle('dist/full.js', [
    { file: 'dist/validated-form.full.min.js' },
    { file: 'dist/validated-form.global.min.js', format: 'iife', name: 'ValidatedForm' },
  ]),
];

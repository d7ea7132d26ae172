import { readdirSync, rmSync } from 'node:fs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';

rmSync('dist', { recursive: true, force: true });

const entries = [
  'index',
  'editable',
  'full',
  'elements/index',
  'rules/index',
  'rails/index',
  'rails/auto',
  'server/index',
  'server/node',
];
const locales = readdirSync('src/rules/locales').map((file) => `src/rules/locales/${file}`);

/** Terser leaves the inside of templates alone. Ours hold no white space that matters. */
const squeezeTemplates = {
  name: 'squeeze-templates',
  transform(code, id) {
    if (!id.includes('/dist/elements/')) return null;
    const squeezeCss = (_, css) =>
      `css\`${css
        .replace(/\s+/g, ' ')
        .replace(/ ?([{;,]) ?|(:) |;? (}) ?/g, '$1$2$3')
        .replaceAll(';}', '}')
        .trim()}\``;
    return { code: code.replace(/css ?`([^`]*)`/g, squeezeCss), map: { mappings: '' } };
  },
};

function bundle(input, output) {
  return {
    input,
    output,
    plugins: [
      nodeResolve(),
      squeezeTemplates,
      terser({
        ecma: 2022,
        compress: { passes: 3 },
        format: {
          comments: false,
          preamble: '/*! validated-form, MIT. Includes Lit, BSD-3-Clause, (c) Google LLC. */',
        },
      }),
    ],
  };
}

export default [
  {
    input: [...entries.map((entry) => `src/${entry}.ts`), ...locales],
    external: [/^lit/, /^node:/],
    treeshake: false,
    output: { dir: 'dist', preserveModules: true, preserveModulesRoot: 'src', sourcemap: true },
    plugins: [typescript({ noEmitOnError: true })],
  },
  bundle('dist/index.js', { file: 'dist/validated-form.min.js' }),
  bundle('dist/full.js', [
    { file: 'dist/validated-form.full.min.js' },
    { file: 'dist/validated-form.global.min.js', format: 'iife', name: 'ValidatedForm' },
  ]),
];

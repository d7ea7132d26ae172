import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compileScript, parse } from 'vue/compiler-sfc';

export const HERE = dirname(fileURLToPath(import.meta.url));

/** Puts our package beside React and Vue, so that it is found through its `exports`, as in an app. */
export function installOurs() {
  const folder = join(HERE, 'node_modules/validated-form');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const name of ['package.json', 'dist']) cpSync(name, join(folder, name), { recursive: true });
}

const vueFiles = {
  name: 'vue',
  setup({ onLoad }) {
    onLoad({ filter: /\.vue$/ }, ({ path }) => {
      const compilerOptions = { isCustomElement: (tag) => tag.startsWith('validated-') };
      const { descriptor } = parse(readFileSync(path, 'utf8'), { templateParseOptions: compilerOptions });
      const options = { id: path, inlineTemplate: true, templateOptions: { compilerOptions } };
      return { contents: compileScript(descriptor, options).content, loader: 'ts' };
    });
  },
};

/** Bundles JSX source with the libraries' development builds, which warn. */
export async function bundle(contents, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'jsx', resolveDir: HERE },
    bundle: true,
    write: false,
    jsx: 'automatic',
    logLevel: 'error',
    plugins: [vueFiles],
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
    },
    ...options,
  });
  return outputFiles[0].text;
}

/** Runs JSX source in Node, and gives its default export. */
export async function runOnServer(contents) {
  const module = {};
  new Function('module', 'require', await bundle(contents, { platform: 'node' }))(
    module,
    createRequire(import.meta.url),
  );
  return module.exports.default;
}

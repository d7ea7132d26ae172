// Writes each shipped catalogue as a script that stands alone, for the gem and the Python package.
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { minify } from 'oxc-minify';
import { rollup } from 'rollup';

/** The code that registers `LANGUAGE` and `CATALOGUE`, which are yet to be filled in. */
async function registration() {
  const entry = `import { shipMessages } from ${JSON.stringify(resolve('dist/rules/messages.js'))};
    shipMessages(LANGUAGE, CATALOGUE);`;
  const virtualEntry = {
    name: 'virtual-entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? entry : null),
  };
  const { output } = await (await rollup({ input: 'entry', plugins: [virtualEntry] })).generate({});
  return (await minify('entry.js', output[0].code, { module: true })).code;
}

/** With `native: false` the messages for native constraints are left out, for a server that has its own. */
export async function writeCatalogues(folder, { native }) {
  const code = await registration();
  const files = readdirSync('dist/rules/locales').filter((file) => file.endsWith('.js') && file !== 'en.js');
  for (const file of files) {
    const { default: exported } = await import(pathToFileURL(join('dist/rules/locales', file)));
    const [[language, catalogue]] = Object.entries(exported);
    const values = {
      LANGUAGE: JSON.stringify(language),
      CATALOGUE: JSON.stringify(catalogue, (key, value) => (key === 'native' && !native ? undefined : value)),
    };
    writeFileSync(
      join(folder, `validated-form.locale.${file}`),
      code.replace(/LANGUAGE|CATALOGUE/g, (name) => values[name]),
    );
  }
}

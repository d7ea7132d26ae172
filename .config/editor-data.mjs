// Turns the manifest into what VS Code and JetBrains's editors read to complete the tags in HTML.
import { readFileSync, writeFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const writeJson = (path, data) => writeFileSync(path, `${JSON.stringify(data, null, 2)}\n`);
const described = (items = []) => items.map(({ name, description }) => ({ name, description }));

/** The values of an attribute that takes one of a few, as the types for templates list them. */
function choicesOf({ fieldName }) {
  const types = readFileSync('src/types/attributes.ts', 'utf8');
  const union = new RegExp(`^  ${fieldName}: ('.*');$`, 'm').exec(types)?.[1];
  return union?.split(' | ').map((literal) => literal.slice(1, -1));
}

const isFlag = ({ type }) => /^boolean\b/.test(type?.text);

function toVsCode({ tagName, description, attributes }) {
  return {
    name: tagName,
    description,
    attributes: attributes.map((attribute) => ({
      ...described([attribute])[0],
      // VS Code's name for an attribute that takes no value.
      valueSet: isFlag(attribute) ? 'v' : undefined,
      values: choicesOf(attribute)?.map((name) => ({ name })),
    })),
  };
}

function toWebTypes({ tagName, description, attributes, slots, events, members, cssParts, cssProperties }) {
  const valueOf = (attribute) => {
    if (isFlag(attribute)) return { kind: 'no-value' };
    return { type: choicesOf(attribute)?.map((choice) => `'${choice}'`) ?? 'string' };
  };
  const properties = members.filter(
    (member) => member.kind === 'field' && !member.static && member.description,
  );
  return {
    name: tagName,
    description,
    attributes: attributes.map((attribute) => ({ ...described([attribute])[0], value: valueOf(attribute) })),
    slots: described(slots),
    js: { properties: described(properties), events: described(events) },
    css: { parts: described(cssParts), properties: described(cssProperties) },
  };
}

export function writeEditorData() {
  const { name, version } = readJson('package.json');
  const elements = readJson('dist/custom-elements.json')
    .modules.flatMap(({ declarations }) => declarations)
    .filter(({ tagName }) => tagName);
  writeJson('dist/vscode.html-custom-data.json', { version: 1.1, tags: elements.map(toVsCode) });
  writeJson('dist/web-types.json', {
    $schema: 'http://json.schemastore.org/web-types',
    name,
    version,
    'description-markup': 'markdown',
    'js-types-syntax': 'typescript',
    contributions: { html: { elements: elements.map(toWebTypes) } },
  });
}

// Prints docs/api.md: the tags from the manifest, and the exports from the types. Both come from the source's comments.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { DEFAULTS } from '../dist/dom/attributes.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const oneLine = (text = '') => text.replace(/\s+/g, ' ').trim();
const code = (text) => (text === undefined ? '' : `\`${oneLine(String(text))}\``);

/** Nothing for no rows. A column that is empty throughout is left out. */
function table(headings, rows) {
  if (!rows.length) return [];
  const isUsed = (_, column) => rows.some((row) => row[column]);
  const line = (cells) =>
    `| ${cells
      .filter(isUsed)
      .map((cell) => oneLine(cell).replaceAll('|', '\\|'))
      .join(' | ')} |`;
  return [[headings, headings.map(() => '---'), ...rows].map(line).join('\n')];
}

function describeTag({
  tagName,
  description,
  attributes,
  members,
  events,
  slots,
  cssParts,
  cssProperties = [],
}) {
  const own = members.filter(
    (member) =>
      member.description &&
      !member.static &&
      !/^(attachInternals|createRenderRoot|shouldUpdate)$/.test(member.name),
  );
  const isAttribute = ({ name }) => attributes.some(({ fieldName }) => fieldName === name);
  const call = ({ name, parameters = [], return: result }) =>
    `${name}(${parameters.map((each) => each.name + (each.optional ? '?' : '')).join(', ')}): ${result.type.text}`;
  const withParameters = ({ description: text, parameters = [] }) =>
    [
      text,
      ...parameters
        .filter((each) => each.description)
        .map((each) => `${code(each.name)}: ${each.description}`),
    ].join(' ');
  const defaults = tagName === 'validated-form' ? DEFAULTS : {};
  return [
    `## \`<${tagName}>\``,
    oneLine(description),
    ...table(
      ['attribute', 'meaning', 'default'],
      attributes.map((each) => [code(each.name), each.description, code(defaults[each.fieldName])]),
    ),
    ...table(
      ['property', 'type', 'meaning'],
      own
        .filter((each) => each.kind === 'field' && !isAttribute(each))
        .map((each) => [code(each.name), code(each.type?.text), each.description]),
    ),
    ...table(
      ['method', 'does'],
      own.filter(({ kind }) => kind === 'method').map((each) => [code(call(each)), withParameters(each)]),
    ),
    ...table(
      ['event', 'class', 'when'],
      events.map((each) => [code(each.name), code(each.type.text), each.description]),
    ),
    ...table(
      ['slot', 'holds'],
      slots.map((each) => [each.name ? code(each.name) : 'default', each.description]),
    ),
    ...table(
      ['part', 'is'],
      cssParts.map((each) => [code(each.name), each.description]),
    ),
    ...table(
      ['custom property', 'meaning', 'default'],
      cssProperties.map((each) => [code(each.name), each.description, code(each.default)]),
    ),
  ];
}

const entries = Object.entries(readJson('package.json').exports)
  .filter(([path, { types }]) => types && !/^\.\/(locales|types)\//.test(path))
  .map(([path, { types }]) => [path.replace('.', 'validated-form'), types]);
const program = ts.createProgram(
  entries.map(([, types]) => types),
  { module: ts.ModuleKind.NodeNext, strict: true, types: ['node'] },
);
const checker = program.getTypeChecker();
const docOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const typeText = (type) =>
  checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias);

/** A function's parameters, an event's members, or the values of a union of strings. */
function shapeOf(symbol, name) {
  const [declaration] = symbol.declarations;
  if (ts.isFunctionDeclaration(declaration)) {
    const parameters = declaration.parameters.map(
      (each) => each.name.getText() + (each.questionToken ? '?' : ''),
    );
    return code(`${name}(${parameters.join(', ')})`);
  }
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (type.isUnion() && type.types.every((each) => each.isStringLiteral()))
    return `${code(name)}: ${code(typeText(type))}`;
  const isPlain = ts.isInterfaceDeclaration(declaration) || /Event$/.test(name);
  const members = isPlain
    ? type
        .getProperties()
        .filter((each) => !each.declarations?.[0].getSourceFile().fileName.includes('node_modules'))
    : [];
  return code(name) + (members.length ? `, with ${members.map((each) => code(each.name)).join(', ')}` : '');
}

/** An export is described under the first entry that has it. */
const described = new Set();
function describeEntry([name, types]) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(types));
  const all = (module ? checker.getExportsOfModule(module) : [])
    .map((each) => ({
      exported: each.name,
      symbol: each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each,
    }))
    .sort((a, b) => a.exported.localeCompare(b.exported, 'en'));
  const earlier = all.filter(({ symbol }) => described.has(symbol));
  const own = all.filter(({ symbol }) => !described.has(symbol));
  for (const { exported, symbol } of own) {
    if (!docOf(symbol)) throw new Error(`${exported}, of ${name}, needs a comment.`);
    described.add(symbol);
  }
  const rows = (isValue) =>
    own
      .filter(({ symbol }) => Boolean(symbol.flags & ts.SymbolFlags.Value) === isValue)
      .map(({ exported, symbol }) => [shapeOf(symbol, exported), docOf(symbol)]);
  const summary = /^\/\/ (.*)/.exec(
    readFileSync(types.replace('./dist/', 'src/').replace('.d.ts', '.ts'), 'utf8'),
  )?.[1];
  if (!summary) throw new Error(`The entry ${name} must begin with a comment that says what it is for.`);
  return [
    `## \`${name}\``,
    summary,
    ...table(['export', 'meaning'], rows(true)),
    ...table(['type', 'meaning'], rows(false)),
    ...(earlier.length ? [`As above: ${earlier.map((each) => code(each.exported)).join(', ')}.`] : []),
  ];
}

const tags = readJson('dist/custom-elements.json')
  .modules.flatMap(({ declarations }) => declarations)
  .filter(({ tagName }) => tagName);
const ORDER = ['validated-form', 'validated-input', 'validated-editable'];

console.log(
  [
    '# API reference',
    '<!-- Made by `npm run docs:api`. To change it, edit the comments in src/. -->',
    'First come the three tags, and then the exports of each entry point. An attribute also has a property, named in camel case. Every event bubbles and is composed. [Elements](elements.md) explains how they work together.',
    ...ORDER.flatMap((name) => describeTag(tags.find(({ tagName }) => tagName === name))),
    ...entries.flatMap(describeEntry),
    '## Other entry points',
    'Each `validated-form/locales/<lang>` registers [a catalogue](messages.md), and exports it as its default. `validated-form/types/react` and `validated-form/types/vue` hold [types for the tags](react-and-vue.md). For a page with no bundler, see [the files](getting-started.md#the-files).',
  ].join('\n\n'),
);

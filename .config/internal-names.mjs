// Asks the type checker which property names nothing outside the bundles can know, so that the minifier may shorten them.
// A name is shortened everywhere or nowhere, so one use from outside keeps it. They are written to the file that
// the first argument names.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';

/** Their exports are the public API, or are shared with modules that aren't minified. */
const ENTRIES = ['src/full.ts', 'src/rules/registry.ts'];

/** These are built together with the bundles, and share their insides. */
const OTHERS = ['src/debug/index.ts', 'src/html-reply/index.ts', 'src/live/index.ts'];

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');

/** Calls back with each property of a type, of its members' types, and of what its functions take and give. */
function walkType(checker, type, onProperty, seen) {
  if (!type || seen.has(type)) return;
  seen.add(type);
  const walk = (inner) => walkType(checker, inner, onProperty, seen);
  if (type.isUnionOrIntersection()) type.types.forEach(walk);
  if (!(type.flags & ts.TypeFlags.Object)) return;
  if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(walk);
  for (const property of type.getProperties()) {
    if (property.name.startsWith('#') || !property.declarations?.some(isOurs)) continue;
    onProperty(property.name);
    walk(checker.getTypeOfSymbol(property));
  }
  if (type.symbol?.declarations?.some(isOurs) === false) return;
  for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
    walk(signature.getReturnType());
    for (const parameter of signature.parameters) walk(checker.getTypeOfSymbol(parameter));
  }
  for (const { type: value } of checker.getIndexInfosOfType(type)) walk(value);
}

/** The names in the code that the bundles take from Lit, which is minified along with ours. */
function namesInLit() {
  const files = [
    'lit-html/lit-html',
    'lit-html/directive',
    'lit-html/directive-helpers',
    'lit-html/directives/repeat',
    'lit-element/lit-element',
    '@lit/reactive-element/reactive-element',
    '@lit/reactive-element/css-tag',
  ];
  return files.flatMap(
    (file) => ts.sys.readFile(`node_modules/${file}.js`).match(/(?<=\.)\w{3,}|\w{3,}(?=[:(])/g) ?? [],
  );
}

/** The names of the properties that the bundles declare and use only among themselves. */
function findInternalNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson({ ...config.compilerOptions, types: [] }, '.');
  const program = ts.createProgram([...ENTRIES, ...OTHERS], options);
  const checker = program.getTypeChecker();
  const declared = new Set();
  const kept = new Set(namesInLit());
  const seen = new Set();
  const keepMembersOf = (type) => walkType(checker, type, (name) => kept.add(name), seen);

  for (const entry of ENTRIES) {
    for (const each of checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(entry)),
    )) {
      const symbol = each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each;
      kept.add(each.name);
      keepMembersOf(checker.getTypeOfSymbol(symbol));
      keepMembersOf(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }

  /** A dictionary's key, or a member of a reply, has no declaration. */
  const keepUnlessDeclared = (name, type) => {
    const owner = checker.getNonNullableType(type);
    const types = owner.isUnion() ? owner.types : [owner];
    const declarations = types.flatMap(
      (each) => checker.getApparentType(each).getProperty(name)?.declarations ?? [],
    );
    if (!declarations.length || !declarations.every(isOurs)) kept.add(name);
  };

  /** The minifier doesn't rename a property that is named by a string. */
  const keepKey = (expression) => {
    const key = checker.getTypeAtLocation(expression);
    for (const { value } of key.isUnion() ? key.types : [key]) kept.add(value);
  };

  function visit(node) {
    const name = node.name && ts.isIdentifier(node.name) ? node.name.text : undefined;
    const isMember = ts.isClassElement(node) || ts.isTypeElement(node);
    if (name && isMember) declared.add(name);
    // A class may override a member of Lit's or the DOM's.
    if (name && ts.isClassElement(node))
      for (const base of checker.getTypeAtLocation(node.parent).getBaseTypes() ?? [])
        if (base.getProperty(name)?.declarations?.some(isOurs) === false) kept.add(name);
    noteUse(node, name);
    ts.forEachChild(node, visit);
  }

  function noteUse(node, name) {
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) {
      keepKey(node.left);
    } else if (ts.isComputedPropertyName(node)) {
      keepKey(node.expression);
    } else if (ts.isPropertyAccessExpression(node) && name) {
      keepUnlessDeclared(name, checker.getTypeAtLocation(node.expression));
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      keepUnlessDeclared((node.propertyName ?? node.name).getText(), checker.getTypeAtLocation(node.parent));
    } else if (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent) && name) {
      const expected = checker.getContextualType(node.parent);
      if (expected) keepUnlessDeclared(name, expected);
      // An untyped constant is a table, such as a catalogue, whose keys are looked up by their text.
      else if (!ts.findAncestor(node, (each) => ts.isFunctionLike(each) || ts.isClassLike(each)))
        kept.add(name);
    } else if (ts.isElementAccessExpression(node)) {
      keepKey(node.argumentExpression);
    } else if (ts.isAsExpression(node)) {
      // An assertion may describe something of the page's or the server's, which the checker has never seen.
      const isUntyped =
        checker.getTypeAtLocation(node.expression).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
      if (isUntyped || ts.isTypeLiteralNode(node.type)) keepMembersOf(checker.getTypeFromTypeNode(node.type));
    }
  }

  // What the DOM, the language or Lit declares is kept too.
  program.getSourceFiles().filter(isOurs).forEach(visit);
  return {
    internal: [...declared].filter((name) => !kept.has(name)).sort(),
    kept: [...kept].filter((name) => typeof name === 'string'),
  };
}

writeFileSync(process.argv[2], JSON.stringify(findInternalNames()));

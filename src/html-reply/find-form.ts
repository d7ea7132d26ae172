// Finds the page's form in a reply. A sign-in page may share some of its names, and must not pass for it.
import { attributeOf, controlsIn, kindOf, nameOf } from './controls.js';

/** How many of their names two forms must share: if an attribute says that they are one, if none says, if one denies it. */
const NEEDED = { same: 0.3, unknown: 0.75, different: 1 };

function kindsIn(root: Element): Set<string> {
  return new Set(controlsIn(root).map((control) => kindOf(nameOf(control))));
}

function actionPath(form: Element): string {
  const action = attributeOf(form, 'action') || location.href;
  return URL.canParse(action, document.baseURI)
    ? new URL(action, document.baseURI).pathname.replace(/;.*/, '')
    : action;
}

function compareIdentity(ours: Element, theirs: Element): keyof typeof NEEDED {
  const agreements = ['id', 'name'].flatMap((name) => {
    const [a, b] = [attributeOf(ours, name), attributeOf(theirs, name)];
    return a && b ? [a === b] : [];
  });
  if (agreements.includes(false)) return 'different';
  return agreements.length || attributeOf(ours, 'action') ? 'same' : 'unknown';
}

/** From 0, for another form, upwards. */
function likeness(ours: Element, theirs: Element): number {
  const areForms = ours instanceof HTMLFormElement && theirs instanceof HTMLFormElement;
  if (areForms && actionPath(ours) !== actionPath(theirs)) return 0;
  const identity = areForms ? compareIdentity(ours, theirs) : 'unknown';
  const [a, b] = [kindsIn(ours), kindsIn(theirs)];
  const shared = [...a].filter((kind) => b.has(kind)).length / new Set([...a, ...b]).size;
  return shared >= NEEDED[identity] ? shared + 1 - NEEDED[identity] : 0;
}

/** A fragment may have the form's content with no `<form>` around it. */
export function findForm(page: Document, ours: Element): Element | undefined {
  const forms = [...Document.prototype.querySelectorAll.call(page, 'form')];
  const ranked = (forms.length ? forms : [page.body])
    .map((form) => ({ form, score: likeness(ours, form) }))
    .sort((a, b) => b.score - a.score);
  return ranked.find(({ score }) => score > 0)?.form;
}

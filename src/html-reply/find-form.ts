// Finds the page's form in a reply. A sign-in page may share some of its names, and must not pass for it.
import { findAll, getAttribute } from '../dom/controls.js';
import { controlsIn, kindOf, nameOf } from './controls.js';

/** How many of their names two forms must share: if an attribute says that they are one, if none says, if one denies it. */
const NEEDED = { same: 0.3, unknown: 0.75, different: 1 };

function kindsIn(root: Element): Set<string> {
  return new Set(controlsIn(root).map((control) => kindOf(nameOf(control))));
}

function actionPath(form: Element): string {
  const action = getAttribute(form, 'action') || location.href;
  return URL.canParse(action, document.baseURI)
    ? new URL(action, document.baseURI).pathname.replace(/;.*/, '')
    : action;
}

function compareIdentity(ours: Element, theirs: Element): keyof typeof NEEDED {
  const agreements = ['id', 'name'].flatMap((name) => {
    const [a, b] = [getAttribute(ours, name), getAttribute(theirs, name)];
    return a && b ? [a === b] : [];
  });
  if (agreements.includes(false)) return 'different';
  return agreements.length || getAttribute(ours, 'action') ? 'same' : 'unknown';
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

/** The forms of a page that are most like ours. */
function mostAlike(forms: readonly Element[], ours: Element): Element[] {
  const scores = forms.map((form) => likeness(ours, form));
  const best = Math.max(...scores);
  return forms.filter((_, index) => best > 0 && scores[index] === best);
}

/** What tells forms that look alike apart, such as a record's id. */
function marksOf(form: Element): string[] {
  const hidden = findAll<HTMLInputElement>(form, 'input[type=hidden]');
  return [`?${getAttribute(form, 'action')}`, ...hidden.map(({ name, value }) => `${name}=${value}`)];
}

/** Those of `forms` that have the most marks of `model`'s. */
function bestMatches(forms: readonly Element[], model: Element): Element[] {
  const wanted = new Set(marksOf(model));
  const scores = forms.map((form) => marksOf(form).filter((mark) => wanted.has(mark)).length);
  const best = Math.max(...scores);
  return forms.filter((_, index) => scores[index] === best);
}

/** A fragment may have the form's content with no `<form>` around it. Gives nothing unless it is certain. */
export function findForm(page: Document, ours: Element): Element | undefined {
  const forms = findAll(page.documentElement, 'form');
  const candidates = bestMatches(mostAlike(forms.length ? forms : [page.body], ours), ours);
  const [first] = candidates;
  if (!first || !(ours instanceof HTMLFormElement)) return candidates.length === 1 ? first : undefined;

  const inPage = [...(ours.getRootNode() as ParentNode).querySelectorAll('form')];
  const own = bestMatches(mostAlike(inPage, ours), first);
  // Otherwise it is the reply's rendering of another form in the page.
  if (!own.includes(ours)) return undefined;
  if (candidates.length === 1) return first;
  return candidates.length === own.length ? candidates[own.indexOf(ours)] : undefined;
}

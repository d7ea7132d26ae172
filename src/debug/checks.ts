// Says what a check carried, and where each of its errors went.
import { nameOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import type { FormError } from '../engine/page.js';
import type { Check, FieldState, IgnoredError, Verdict } from '../engine/results.js';
import type { DomPage } from '../page/dom-page.js';
import { isListed } from '../protocol/names.js';
import { namesOf } from './fields.js';
import { isLocal, type Secrets } from './secrets.js';

const WHY_IGNORED: Record<IgnoredError['reason'], string> = {
  unchecked:
    'its control is disabled, is a button, is in a removed row, or has a value that the check did not see',
  withheld: 'it may stem from a value that the check left out. The real submit decides',
};

function whyLeftOut(name: string, value: FormDataEntryValue, page: DomPage): string {
  if (isListed(name, page.settings.exclude)) return 'exclude names it';
  if (name === '_method') return 'it is meant for the real action';
  if (typeof value !== 'string') return 'files go only with encoding="multipart"';
  if (isLocal(name, page)) return 'its field is local';
  return page.method === 'get'
    ? 'a GET would put it into the URL'
    : 'it is a secret or a single-use token. Name it in include to send it';
}

export function describeRequest({ snapshot, button }: Check, page: DomPage, secrets: Secrets): string[] {
  const { entries, allEntries, settings, method, action, unconfirmed } = snapshot;
  const sent = new Set(entries.map(([name]) => name));
  const leftOut = new Map(allEntries.filter(([name]) => !sent.has(name)));
  return [
    `Checking with a ${method.toUpperCase()} to ${(settings.endpoint || action)?.replace(/[?#].*/, '')}.`,
    ...[...entries, ...(button ? [button] : [])].map(
      ([name, value]) =>
        `Sent ${name}: ${typeof value === 'string' ? secrets.quote(value, [name]) : 'a file'}`,
    ),
    ...[...leftOut].map(([name, value]) => `Left out ${name}: ${whyLeftOut(name, value, page)}.`),
    ...[...unconfirmed].map(
      (name) => `The value of ${name} was sent for its second box too, which has not been reached yet.`,
    ),
  ];
}

function whyFormLevel({ control, key, label }: FormError): string {
  if (control) return `its control ${nameOf(control as Control)} is no field`;
  if (!label) return 'the server gave it no field';
  return `its key "${key}" fits no control, or fits several. Correct the key or the name, or set error-key="${key}" on a <validated-input>`;
}

export function describeVerdict(
  verdict: Verdict,
  stateOf: (field: Field) => FieldState,
  secrets: Secrets,
): string[] {
  const ofFields = [...verdict.fields].flatMap(([id, { errors }]) => {
    const field = id as Field;
    const where =
      stateOf(field) === 'idle'
        ? 'is kept back until the person edits that field or submits'
        : 'goes beside that field';
    const names = field.controls.map(nameOf);
    return errors.map(
      (message) => `The error ${secrets.quote(message, names)} is about ${namesOf(field)}, and ${where}.`,
    );
  });
  return [
    verdict.valid ? 'The server found nothing that would stop a submit.' : 'The server found errors.',
    ...ofFields,
    ...verdict.form.map(
      (error) =>
        `The error ${secrets.quote(error.message, [error.key ?? ''])} goes to form level, shown at a submit, because ${whyFormLevel(error)}.`,
    ),
    ...(verdict.ignored ?? []).map(
      ({ message, key, reason }) =>
        `The error ${secrets.quote(message, [key])}, under "${key}", is not shown: ${WHY_IGNORED[reason]}.`,
    ),
  ];
}

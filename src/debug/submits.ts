// Says what became of a submit, and why.
import type { Approval, Submit } from '../engine/events.js';
import type { Settings, Snapshot } from '../engine/page.js';
import type { FormDisplay, ValidationResult, Verdict } from '../engine/results.js';
import type { Secrets } from './secrets.js';

export function whySent(
  { validation, unwatched }: Submit,
  approval: Approval | undefined,
  settings: Settings,
  last: Verdict | undefined,
): string {
  if (validation === 'none') return 'its button has formnovalidate';
  if (validation === 'native') return 'its button sends the form elsewhere, so only native constraints apply';
  if (unwatched) return 'the form is hidden, or the person has turned to something else';
  if (!settings.remote) return 'the local rules pass';
  if (settings.whenInvalid === 'submit')
    return 'the local rules pass, and when-invalid="submit" never waits for the server';
  if (!last) return 'no check gave a verdict, so the real submit has to decide';
  if (last.advisory) return "the server can't be sure of its errors, so the real submit has to decide";
  if (last.valid) return approval ? 'its check found no error' : 'these values have just passed a check';
  return "the person has insisted, or a script kept changing the values. The real submit decides about the server's errors";
}

export function describeRefusal(
  { status, fields, form }: ValidationResult,
  display: FormDisplay | undefined,
  secrets: Secrets,
): string[] {
  if (status === 'unavailable')
    return ['Refused the submit: its check gave no verdict, and when-unavailable is "block".'];
  return [
    'Refused the submit, because of these errors.',
    ...Object.entries(fields).flatMap(([name, messages]) =>
      messages.map((message) => `${name}: ${secrets.quote(message, [name])}`),
    ),
    ...form.map((message) => `At form level: ${secrets.quote(message)}`),
    ...(display?.offersOverride ? ['The next press will send the form anyway.'] : []),
  ];
}

function textsByName(entries: Iterable<readonly [string, FormDataEntryValue]>): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [name, value] of entries)
    if (typeof value === 'string')
      texts.set(name, `${texts.get(name) ?? ''}\0${value.replace(/\r\n?/g, '\n')}`);
  return texts;
}

/** A script may write a value only as the form is submitted, so that every check judges another. */
export function describeDifferences({ allEntries }: Snapshot, submitted: FormData): string[] {
  const [checked, sent] = [textsByName(allEntries), textsByName(submitted)];
  return [...new Set([...checked.keys(), ...sent.keys()])]
    .filter((name) => checked.get(name) !== sent.get(name))
    .map(
      (name) =>
        `The real submit carries another value for ${name} than its check did. If a script writes it at the submit, have that script run on the event validated-read too, or add exclude="${name}".`,
    );
}

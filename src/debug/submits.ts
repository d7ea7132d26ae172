// Says what became of a submit, and why.
import type { Submit } from '../engine/events.js';
import type { Settings, Snapshot } from '../engine/page.js';
import type { FormDisplay, ValidationResult } from '../engine/results.js';
import type { Known } from '../engine/submit/decide.js';
import type { Secrets } from './secrets.js';

export function whySent({ validation, isUnseen }: Submit, known: Known, settings: Settings): string {
  if (validation === 'none') return 'its button has formnovalidate';
  if (validation === 'native') return 'its button sends the form elsewhere, so only native constraints apply';
  if (isUnseen) return 'the form is hidden, so nobody would see a refusal';
  if (known.isExempt) return 'the person was asked to submit again';
  if (settings.whenInvalid === 'submit')
    return 'the local rules pass, and under when-invalid="submit" nothing else refuses';
  if (known.checkErrors !== 'none')
    return "the person has insisted. The real submit decides about the server's errors";
  if (known.verdict !== 'given')
    return 'no error is known and no check has given a verdict, so the real submit decides';
  return settings.remote ? 'its check found no error' : 'the local rules pass';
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

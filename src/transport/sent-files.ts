import type { Owner, Snapshot } from '../engine/page.js';
import type { Verdict } from '../engine/results.js';
import { fingerprint } from '../protocol/fingerprint.js';

/** The chosen files of a check, by name. Each text differs whenever the files do. */
function filesIn({ entries }: Snapshot): Map<string, string> {
  const files = new Map<string, string>();
  for (const [name, value] of entries)
    if (typeof value !== 'string' && value.name) files.set(name, `${files.get(name)}${fingerprint(value)}`);
  return files;
}

/** Under `encoding="multipart"`, sends each file once, and keeps its verdict until it changes. */
export class SentFiles {
  readonly #judged = new Map<string, { files: string; verdict: Verdict }>();

  /** Gives the check without the files that have their verdicts, and a function that puts those into its own. */
  leaveOut(whole: Snapshot): { snapshot: Snapshot; complete: (verdict: Verdict) => Verdict } {
    const files = filesIn(whole);
    for (const [name, judged] of this.#judged)
      if (files.get(name) !== judged.files) this.#judged.delete(name);
    const known = new Map(this.#judged);
    const owners = new Map<Owner, Verdict>();
    for (const { name, owner } of whole.names) {
      const judged = known.get(name);
      if (judged && owner) owners.set(owner, judged.verdict);
    }
    const unowned = (named: Snapshot['names']): Snapshot['names'] =>
      named.map((each) => (owners.has(each.owner) ? { ...each, owner: null } : each));
    const snapshot = {
      ...whole,
      entries: whole.entries.filter(([name]) => !known.has(name)),
      names: unowned(whole.names),
      errorKeys: unowned(whole.errorKeys),
      withheld: [...whole.withheld, ...known.keys()],
    };

    const complete = (verdict: Verdict): Verdict => {
      for (const [name, text] of files)
        if (!known.has(name)) this.#judged.set(name, { files: text, verdict });
      const fields = new Map(verdict.fields);
      const form = [...verdict.form];
      for (const [owner, earlier] of owners) {
        const messages = owner && earlier.fields.get(owner);
        if (messages) fields.set(owner, messages);
        form.push(...earlier.form.filter(({ control }) => control === owner));
      }
      const valid = !form.length && [...fields.values()].every(({ errors }) => !errors.length);
      return { ...verdict, fields, form, valid };
    };
    return { snapshot, complete };
  }
}

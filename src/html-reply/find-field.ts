// Finds the control that an error in a reply is about. Where two could be meant, it finds none.
import { findAll, MARKED_INVALID } from '../dom/error-markup.js';
import { controlsIn, isControl, nameOf, textOf } from './controls.js';
import { linkedBy } from './find-errors.js';

/** Lists of the errors of a whole form, or of a whole row. */
const SUMMARY =
  '.nonfield,.nonform,.errornote,.error_notification,#error_explanation,.govuk-error-summary,.validation-summary-errors,.alert-danger,:has(>h2+ul)';

/** Names that belong to one field, such as a date's parts, give the same value. */
export type FieldOfName = (name: string) => unknown;

export class FieldFinder {
  readonly #form: Element;
  readonly #fieldOf: FieldOfName;
  /** The controls that name an element by ARIA. */
  readonly #linkers = new Map<Element, Element[]>();
  /** What a sentence about a control in error would begin with. */
  readonly #subjects: [words: string, control: Element][] = [];

  constructor(form: Element, fieldOf: FieldOfName) {
    this.#form = form;
    this.#fieldOf = fieldOf;
    for (const linker of findAll(form, '[aria-errormessage],[aria-describedby]')) {
      const controls = isControl(linker) ? [linker] : controlsIn(linker);
      for (const target of [
        ...linkedBy(linker, 'aria-errormessage'),
        ...linkedBy(linker, 'aria-describedby'),
      ])
        this.#linkers.set(target, [...(this.#linkers.get(target) ?? []), ...controls]);
    }
    // Rails doesn't mark a foreign key for the error of its association.
    for (const control of controlsIn(form).filter(
      (each) => each.matches(MARKED_INVALID) || /_ids?\]/.test(nameOf(each)),
    ))
      for (const words of subjectsOf(control)) this.#subjects.push([words, control]);
  }

  controlOf(error: Element): Element | undefined {
    const linked = this.#linkedTo(error);
    if (linked) return this.#only(linked);
    const summary = error.closest(SUMMARY);
    const isInSummary = summary !== null && !controlsIn(summary).length;
    const isInForm = Node.prototype.contains.call(this.#form, error);
    return (isInForm && !isInSummary ? this.#near(error) : undefined) ?? this.#namedBy(error);
  }

  #only(controls: readonly Element[]): Element | undefined {
    return new Set(controls.map((control) => this.#fieldOf(nameOf(control)))).size === 1
      ? controls[0]
      : undefined;
  }

  #linkedTo(error: Element): Element[] | undefined {
    for (let each: Element | null = error; each && each !== this.#form; each = each.parentElement) {
      const controls = this.#linkers.get(each);
      if (controls) return controls;
    }
    return undefined;
  }

  #near(error: Element): Element | undefined {
    let block = error;
    while (block.parentElement && !controlsIn(block.parentElement).length) block = block.parentElement;
    const container = block.parentElement;
    if (!container) return undefined;
    return this.#only(controlsIn(container)) ?? fieldAfterList(block) ?? this.#markedBefore(block);
  }

  #markedBefore({ previousElementSibling: before }: Element): Element | undefined {
    const controls = before ? [before, ...controlsIn(before)].filter(isControl) : [];
    return controls.every((control) => control.matches(MARKED_INVALID)) ? this.#only(controls) : undefined;
  }

  /** An item of a summary may link to its control, or begin with the name of one that is marked. */
  #namedBy(error: Element): Element | undefined {
    const id = error.querySelector('a[href^="#"]')?.getAttribute('href')?.slice(1);
    const target = id ? Document.prototype.getElementById.call(error.ownerDocument, id) : null;
    if (isControl(target)) return target;

    const sentence = `${textOf(error).toLowerCase().replace(/^the /, '')} `;
    const fitting = this.#subjects.filter(([words]) => sentence.startsWith(`${words} `));
    const longest = Math.max(...fitting.map(([words]) => words.length));
    return this.#only(fitting.filter(([words]) => words.length === longest).map(([, control]) => control));
  }
}

/** Django's `as_p` writes each list before the paragraph that has its field's label. */
function fieldAfterList(list: Element): Element | undefined {
  const leadsParagraph = (each: Element): boolean => each.matches('.errorlist:has(+ p > label)');
  const lists = [...(list.parentElement?.children ?? [])].filter((each) =>
    each.matches('.errorlist:not(.nonfield,.nonform)'),
  );
  if (!lists.includes(list) || !lists.every(leadsParagraph)) return undefined;
  // A list of radios ends its paragraph early.
  for (let next = list.nextElementSibling; next; next = next.nextElementSibling) {
    const [control] = controlsIn(next);
    if (control) return control;
  }
  return undefined;
}

/** Its labels, and its name in words: `movie[reviews_attributes][0][stars]` gives "reviews stars". */
function subjectsOf(control: Element): string[] {
  const steps = nameOf(control)
    .replace(/\(\d[if]?\)/, '')
    .split(/[[\]]+/)
    .filter((step) => step && !/^\d+$/.test(step));
  const name = steps
    .slice(steps.length > 1 ? 1 : 0)
    .map((step) => step.replace(/_(attributes|id)$/, '').replace(/_ids$/, 's'));
  // A box's label is its option's, not its field's.
  const labels = control.matches('[type=radio],[name$="[]"]')
    ? []
    : [...((control as HTMLInputElement).labels ?? [])];
  return [name.join(' ').replaceAll('_', ' '), ...labels.map(textOf)]
    .map((words) => words.toLowerCase().replace(/[\s:*]+$/, ''))
    .filter(Boolean);
}

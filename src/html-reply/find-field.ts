// Finds the control that an error in a reply is about. Where two could be meant, it finds none.
import { findAll, parentOf } from '../dom/controls.js';
import { MARKED_INVALID } from '../dom/error-markup.js';
import { addTo, getOrInsert, memoize } from '../collections/maps.js';
import { isControl, nameOf, textOf, type ControlIndex } from './controls.js';
import { linkedBy } from './find-errors.js';

/** Lists of the errors of a whole form, or of a whole row. */
const SUMMARY =
  '.nonfield,.nonform,.errornote,.error_notification,#error_explanation,.govuk-error-summary,.validation-summary-errors,.validation-errors,.alert-danger';

/** What stands on the same line as the control before it. */
const INLINE = 'span,small,em,strong,b,i,font,label';

/** How many hints, line breaks and marks may stand between an error and its control. */
const MAX_BETWEEN = 6;

/** Names that belong to one field, such as a date's parts, give the same value. */
export type FieldOfName = (name: string) => unknown;

export class FieldFinder {
  readonly #form: Element;
  readonly #controls: ControlIndex;
  readonly #fieldOf: FieldOfName;
  readonly #errors: ReadonlySet<Element>;
  /** The controls that name an element by ARIA. */
  readonly #linkers = new Map<Element, Element[]>();
  readonly #byName = new Map<string, Element[]>();
  readonly #labels = new Map<Element | undefined, Element[]>();
  /** The controls in error, by what a sentence about each would begin with. */
  readonly #subjects = new Map<string, Element[]>();

  constructor(form: Element, controls: ControlIndex, errors: readonly Element[], fieldOf: FieldOfName) {
    this.#form = form;
    this.#controls = controls;
    this.#errors = new Set(errors);
    this.#fieldOf = fieldOf;
    for (const linker of findAll(form, '[aria-errormessage],[aria-describedby]')) {
      for (const target of [
        ...linkedBy(linker, 'aria-errormessage'),
        ...linkedBy(linker, 'aria-describedby'),
      ]) {
        getOrInsert(this.#linkers, target, () => []).push(...controls.at(linker));
      }
    }
    for (const label of findAll(form, 'label'))
      if (!this.#errors.has(label)) addTo(this.#labels, this.#targetOf(label), label);
    for (const control of controls.in(form)) {
      addTo(this.#byName, nameOf(control), control);
      // Rails doesn't mark a foreign key for the error of its association.
      if (!control.matches(MARKED_INVALID) && !/_ids?\]/.test(nameOf(control))) continue;
      for (const words of subjectsOf(control, this.#labels.get(control) ?? []))
        addTo(this.#subjects, words, control);
    }
  }

  controlOf(error: Element): Element | undefined {
    const linked = this.#linkedTo(error);
    if (linked) return this.#only(linked);
    const isInForm = Node.prototype.contains.call(this.#form, error);
    return (isInForm && !this.#isInSummary(error) ? this.#near(error) : undefined) ?? this.#namedBy(error);
  }

  /** The first of these controls, if they are all one field. */
  readonly #only = memoize((controls: readonly Element[]): Element | undefined => {
    const fields = new Set(controls.map((control) => this.#fieldOf(nameOf(control))));
    return fields.size === 1 ? controls[0] : undefined;
  });

  #targetOf(label: Element): Element | undefined {
    return linkedBy(label, 'for').find(isControl) ?? this.#controls.in(label)[0];
  }

  #linkedTo(error: Element): readonly Element[] | undefined {
    for (let each: Element | null = error; each && each !== this.#form; each = parentOf(each)) {
      // ASP.NET names the control in an attribute of its own.
      const controls =
        this.#linkers.get(each) ?? this.#byName.get(each.getAttribute('data-valmsg-for') ?? '');
      if (controls) return controls;
    }
    const target = error.localName === 'label' ? this.#targetOf(error) : undefined;
    return target && [target];
  }

  /** A Rails scaffold's summary is a heading and a list. */
  #isInSummary(error: Element): boolean {
    const summary = error.closest(SUMMARY) ?? error.closest('h2+ul')?.parentElement;
    return summary != null && !this.#controls.in(summary).length;
  }

  #near(error: Element): Element | undefined {
    let block = error;
    while (block.parentElement && !this.#controls.in(block.parentElement).length) block = block.parentElement;
    const container = block.parentElement;
    if (!container) return undefined;
    const only = this.#only(this.#controls.in(container));
    if (only) return only;
    if (block.matches('.errorlist') && this.#hasLeadingLists(container))
      return this.#firstControlAfter(block);
    return this.#markedBefore(block) ?? this.#besideInFlatForm(block);
  }

  /** Django's `as_p` writes each list before the paragraph that has its field's label. */
  readonly #hasLeadingLists = memoize((container: Element) =>
    findAll(container, ':scope > .errorlist:not(.nonfield,.nonform)').every((list) =>
      list.matches(':has(+ p > label)'),
    ),
  );

  /** A list of radios ends its paragraph early. */
  #firstControlAfter(list: Element): Element | undefined {
    let next = list.nextElementSibling;
    while (next && !this.#controls.in(next).length) next = next.nextElementSibling;
    return next ? this.#controls.in(next)[0] : undefined;
  }

  #markedBefore({ previousElementSibling: before }: Element): Element | undefined {
    const controls = before ? this.#controls.at(before) : [];
    return controls.every((control) => control.matches(MARKED_INVALID)) ? this.#only(controls) : undefined;
  }

  /** With no wrappers, a field reaches from its label to the next field's. */
  #besideInFlatForm(block: Element): Element | undefined {
    const [before, after] = [this.#nearestPart(block, 'previous'), this.#nearestPart(block, 'next')];
    const control = before?.localName === 'label' ? this.#targetOf(before) : before;
    if (!control || !isControl(control) || block.matches('.errorlist')) return undefined;
    if (control === after) return control;
    // Above a control that has no label, it could be that one's.
    const leadsControl = isControl(block.nextElementSibling) && !block.nextSibling?.nodeValue?.trim();
    if (block.matches(INLINE)) return leadsControl ? undefined : control;
    const isLabelled = this.#labels.has(control) && !isControl(after ?? null);
    return isLabelled && !this.#hasErrorsAboveLabels(block.parentElement as Element) ? control : undefined;
  }

  /** The nearest sibling on one side that is a label, or is or holds a control. */
  #nearestPart(block: Element, side: 'previous' | 'next'): Element | undefined {
    let sibling = block[`${side}ElementSibling`];
    for (let count = 0; sibling && count < MAX_BETWEEN; count++) {
      const isCaption = sibling.localName === 'label' && !this.#errors.has(sibling);
      if (isCaption || this.#controls.at(sibling).length) return sibling;
      if (sibling.matches('button,[type=submit],hr,h1,h2,h3,h4')) return undefined;
      sibling = sibling[`${side}ElementSibling`];
    }
    return undefined;
  }

  /** An error before the first label shows that this form may write each one above its field. */
  readonly #hasErrorsAboveLabels = memoize((container: Element): boolean => {
    const first = findAll(container, ':scope > label')[0]?.previousElementSibling;
    return first != null && this.#errors.has(first);
  });

  /** An item of a summary may link to its control, or begin with the name of one that is marked. */
  #namedBy(error: Element): Element | undefined {
    const id = error.querySelector('a[href^="#"]')?.getAttribute('href')?.slice(1);
    const target = id ? Document.prototype.getElementById.call(error.ownerDocument, id) : null;
    if (target && isControl(target)) return target;

    const words = textOf(error).toLowerCase().replace(/^the /, '').split(' ');
    for (let count = words.length; count > 0; count--) {
      const controls = this.#subjects.get(words.slice(0, count).join(' '));
      if (controls) return this.#only(controls);
    }
    return undefined;
  }
}

/** Its labels, and its name in words: `movie[reviews_attributes][0][stars]` gives "reviews stars". */
function subjectsOf(control: Element, ownLabels: readonly Element[]): string[] {
  const steps = nameOf(control)
    .replace(/\(\d[if]?\)/, '')
    .split(/[[\]]+/)
    .filter((step) => step && !/^\d+$/.test(step));
  const name = steps
    .slice(steps.length > 1 ? 1 : 0)
    .map((step) => step.replace(/_(attributes|id)$/, '').replace(/_ids$/, 's'));
  // A box's label is its option's, not its field's.
  const labels = control.matches('[type=radio],[name$="[]"]') ? [] : ownLabels;
  return [name.join(' ').replaceAll('_', ' '), ...labels.map(textOf)]
    .map((words) => words.toLowerCase().replace(/[\s:*]+$/, ''))
    .filter(Boolean);
}

import { farPast } from '../../rules/library/length.js';
import type { DateFault, Failure } from '../../rules/rule.js';
import type { Place } from '../model/place.js';
import type { Shape } from './shape.js';

/** Something wrong with a value that the schema might miss or misname. Its message takes the place of the schema's. */
export interface Fault {
  place: Place;
  failure: Failure;
  /** The library's own words for it, where they can be had. */
  message?: string | undefined;
  /** Its code and params, as the library would give them. */
  issue?: object | undefined;
  dateFault?: DateFault | undefined;
}

/** Stands in for a text that the schema mustn't run on. It is of no type that a schema takes, so no rule of it runs. */
export const WITHHELD = Symbol('too long');

/** The faults that are found while a schema's input is read. */
export class Faults {
  readonly all: Fault[] = [];
  readonly #withholds: boolean;

  /** With `withholds`, the input is for the schema, and not for showing or storing. */
  constructor(withholds: boolean) {
    this.#withholds = withholds;
  }

  add(place: Place, failure: Failure): void {
    this.all.push({ place, failure });
  }

  /** If the date that has just been read is at fault, says which of its parts is. */
  nameDatePart(place: Place, dateFault: DateFault | undefined): void {
    const last = this.all.at(-1);
    if (last?.place === place) last.dateFault = dateFault;
  }

  /** A pattern could take seconds on a text far past its maximum, which is refused whatever the pattern says. */
  withholdIfTooLong(text: string, { limit }: Shape, place: Place): string | symbol {
    if (!this.#withholds || !limit || limit.isHarmless) return text;
    const measured = limit.trims ? text.trim() : text;
    if (measured.length <= farPast(limit.count)) return text;
    this.all.push({
      place,
      failure: { type: 'too_long', count: limit.count },
      message: limit.messageFor?.(measured),
      issue: limit.issue,
    });
    return WITHHELD;
  }
}

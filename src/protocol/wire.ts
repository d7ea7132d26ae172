/** The `type` of every problem document that our own server refuses with. Such a reply is never a verdict. */
export const REFUSAL_TYPE = 'urn:validated-form:refusal';

/** A reply header whose value, `position`, says that a body parser had renumbered the rows. */
export const ROWS_HEADER = 'validated-rows';

/** Messages by submitted name. The empty key is for the whole form. */
export type MessageMap = Record<string, string[]>;

/** Marks a request to a form's own action as a check, and a reply as one to a check. */
export const CHECK_HEADER = 'precognition';

/** With a 204, tells Laravel's client that a check found no error. */
export const SUCCESS_HEADER = 'precognition-success';

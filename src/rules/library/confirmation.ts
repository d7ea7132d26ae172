import { PASS, type Rule, type Value } from '../rule.js';
import { toText } from '../value.js';

/** Wants the confirming field, if it was sent, to repeat the value. */
export const confirmation: Rule = ({ case_sensitive: caseSensitive = true }) => {
  // Ruby's `casecmp` folds ASCII letters only.
  const comparable = (value: Value): string =>
    caseSensitive ? toText(value) : toText(value).replace(/[A-Z]/g, (letter) => letter.toLowerCase());

  return (value, { confirmation: repeated }) =>
    repeated == null || comparable(value) === comparable(repeated)
      ? PASS
      : [{ type: 'confirmation', value: toText(repeated) }];
};

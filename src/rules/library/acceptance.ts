import { PASS, type Rule } from '../rule.js';
import { toList } from '../value.js';

/** Wants a ticked box: one of the `accept` values. */
export const acceptance: Rule = ({ accept = ['1', true] }) => {
  const accepted = toList(accept);
  // A JSON `true` is a ticked box, whatever value the box carries in markup.
  return (value) => (value === true || accepted.includes(value) ? PASS : [{ type: 'accepted' }]);
};

import { define } from './elements/define.js';
import { ValidatedForm } from './elements/validated-form.js';
import { ValidatedInput } from './elements/validated-input.js';

export {
  ValidatedRefusedEvent,
  ValidatedRequestEvent,
  ValidatedResultEvent,
  ValidatedUnavailableEvent,
} from './form/events.js';
export type { FieldState, FormState, Message, ReplyReader, ValidationResult } from './form/types.js';
export { defineRule } from './rules/define-rule.js';
export { setMessages } from './rules/messages.js';
export { ValidatedForm, ValidatedInput };

define('validated-form', ValidatedForm);
define('validated-input', ValidatedInput);

declare global {
  interface HTMLElementTagNameMap {
    'validated-form': ValidatedForm;
    'validated-input': ValidatedInput;
  }
}

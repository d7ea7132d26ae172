// Registers the same two tags, without the rule library and the measured layout.
import { define, whenPickersAreClosed } from './elements/define.js';
import { ValidatedForm } from './elements/validated-form.js';
import { ValidatedInput } from './elements/validated-input.js';

export {
  ValidatedReadEvent,
  ValidatedRefusedEvent,
  ValidatedReplyEvent,
  ValidatedRequestEvent,
  ValidatedResultEvent,
  ValidatedUnavailableEvent,
  ValidatedUpdatedEvent,
} from './dom/events.js';
export type { ReplyReader } from './dom/attributes.js';
export type { FieldIssue, FieldState, FormState, Message, ValidationResult } from './engine/results.js';
export { setMessages } from './rules/messages.js';
export { ValidatedForm, ValidatedInput };

whenPickersAreClosed(() => {
  // Fields first, so that no form is yet watching while they set themselves up.
  define('validated-input', ValidatedInput);
  define('validated-form', ValidatedForm);
});

declare global {
  interface HTMLElementTagNameMap {
    'validated-form': ValidatedForm;
    'validated-input': ValidatedInput;
  }
}

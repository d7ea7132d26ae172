// The classes of the three tags, unregistered, to subclass or to name otherwise.
import '../features/measured-layout.js';
import '../features/rule-library.js';

export { ValidatedSavedEvent, ValidatedSaveFailedEvent, type EditorState } from '../editable/events.js';
export {
  ValidatedReadEvent,
  ValidatedRefusedEvent,
  ValidatedReplyEvent,
  ValidatedRequestEvent,
  ValidatedResultEvent,
  ValidatedUnavailableEvent,
  ValidatedUpdatedEvent,
} from '../dom/events.js';
export type { ReplyReader } from '../dom/attributes.js';
export type { FieldIssue, FieldState, FormState, Message, ValidationResult } from '../engine/results.js';
export { ValidatedEditable } from '../editable/validated-editable.js';
export { ValidatedForm } from './validated-form.js';
export { ValidatedInput } from './validated-input.js';

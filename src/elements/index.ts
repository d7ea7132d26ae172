export { ValidatedSavedEvent, ValidatedSaveFailedEvent, type EditorState } from '../form/editor-events.js';
export {
  ValidatedRefusedEvent,
  ValidatedRequestEvent,
  ValidatedResultEvent,
  ValidatedUnavailableEvent,
} from '../form/events.js';
export type { FieldState, FormState, Message, ReplyReader, ValidationResult } from '../form/types.js';
export { ValidatedEditable } from './validated-editable.js';
export { ValidatedForm } from './validated-form.js';
export { ValidatedInput } from './validated-input.js';

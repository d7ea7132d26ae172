// Registers `<validated-editable>`.
import { define } from './elements/define.js';
import { ValidatedEditable } from './editable/validated-editable.js';

export { ValidatedSavedEvent, ValidatedSaveFailedEvent, type EditorState } from './editable/events.js';
export { ValidatedEditable };

define('validated-editable', ValidatedEditable);

declare global {
  interface HTMLElementTagNameMap {
    'validated-editable': ValidatedEditable;
  }
}

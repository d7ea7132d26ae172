// Rows join and leave the validated form by themselves. This only adds and removes them.
import './one-click.js';

const rows = document.querySelector('#rows');
const template = document.querySelector('#row');
const add = document.querySelector('#add-row');
let lastKey = Date.now();

function enable(row) {
  const remove = row.querySelector('[data-remove]');
  remove.hidden = false;
  remove.addEventListener('click', () => {
    row.remove();
    add.focus();
  });
}

const inputsOf = (row) => [...row.querySelectorAll('validated-input :is(input, select)')];

function addRow(values) {
  rows.insertAdjacentHTML('beforeend', template.innerHTML.replaceAll('NEW', ++lastKey));
  const row = rows.lastElementChild;
  enable(row);
  if (values) inputsOf(row).forEach((input, index) => (input.value = values[index]));
  return row;
}

add.hidden = false;
add.addEventListener('click', () => inputsOf(addRow())[0].focus());
[...rows.children].forEach(enable);

// On Back, a browser that loads the page anew restores only the controls that the server has written.
// The rows are kept with this entry of the history, since another visit to the same address has its own.
function remember() {
  const values = [...rows.children].map((row) => inputsOf(row).map(({ value }) => value));
  history.replaceState({ rows: values }, '');
}
// Not at each key, since Safari limits how often a page may do this.
for (const type of ['change', 'click']) rows.closest('form').addEventListener(type, remember);
addEventListener('beforeunload', remember);

if (history.state?.rows && performance.getEntriesByType('navigation')[0].type === 'back_forward') {
  rows.replaceChildren();
  for (const values of history.state.rows) addRow(values);
}

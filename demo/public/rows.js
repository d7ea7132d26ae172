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
// The key belongs to this entry of the history, since another visit to the same address has rows of its own.
const storageKey = history.state?.storageKey ?? `rows ${Date.now()}`;
history.replaceState({ storageKey }, '');
addEventListener('pagehide', () => {
  const values = [...rows.children].map((row) => inputsOf(row).map(({ value }) => value));
  sessionStorage.setItem(storageKey, JSON.stringify(values));
});
const saved = sessionStorage.getItem(storageKey);
if (saved && performance.getEntriesByType('navigation')[0].type === 'back_forward') {
  rows.replaceChildren();
  for (const values of JSON.parse(saved)) addRow(values);
}

// Rows join and leave the validated form by themselves. This only adds and removes them.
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

add.hidden = false;
add.addEventListener('click', () => {
  rows.insertAdjacentHTML('beforeend', template.innerHTML.replaceAll('NEW', ++lastKey));
  enable(rows.lastElementChild);
  rows.lastElementChild.querySelector('input').focus();
});
[...rows.children].forEach(enable);

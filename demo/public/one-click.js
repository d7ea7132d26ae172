// A click that changes the form may bring something else under the pointer. A double click must not press that too.
document.querySelector('validated-form').addEventListener(
  'click',
  (event) => {
    if (event.detail < 2 || !event.target.closest('button, label, [type=radio]')) return;
    event.preventDefault();
    event.stopPropagation();
  },
  { capture: true },
);

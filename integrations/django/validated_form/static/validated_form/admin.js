// filter_horizontal and filter_vertical select their chosen options only when the form is submitted.
// This puts them into the entries that a check reads.
document.addEventListener('formdata', ({ target: form, formData }) => {
  for (const { id, name } of form.querySelectorAll('select.filtered[id$="_to"]')) {
    formData.delete(name);
    for (const { value } of window.SelectBox.cache[id]) formData.append(name, value);
  }
});

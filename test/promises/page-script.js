import { ValidatedInput } from '../../src/index.ts';

customElements.define(
  'throwing-input',
  class extends ValidatedInput {
    renderMessage() {
      throw new Error('thrown on purpose');
    }
  },
);

/** Things that other people's scripts do to a form. Without us, none of them would keep the person from sending it. */
export const HABITS = {
  disablesOnClick: (form) =>
    form.addEventListener('click', ({ target }) => setTimeout(() => (target.disabled = true), 1)),
  disablesEverything: (form) =>
    form.addEventListener('click', () =>
      setTimeout(() => [...form.elements].forEach((each) => (each.disabled = true))),
    ),
  disablesWhileInvalid: (form) =>
    form.addEventListener('input', () => {
      for (const button of form.querySelectorAll('button')) button.disabled = !form.checkValidity();
    }),
  stampsEachClick(form) {
    const stamp = form.appendChild(
      Object.assign(document.createElement('input'), { type: 'hidden', name: 'stamp' }),
    );
    form.addEventListener('click', () => {
      stamp.value = Number(stamp.value) + 1;
      stamp.dispatchEvent(new Event('change', { bubbles: true }));
    });
  },
  stampsEachCheck(form) {
    form.insertAdjacentHTML(
      'beforeend',
      '<validated-input><span><input name="clock"></span></validated-input>',
    );
    const stamp = form.elements.clock;
    form.parentNode.addEventListener('validated-request', () => {
      if (form.parentNode.state !== 'held') return;
      stamp.value = Number(stamp.value) + 1;
      stamp.dispatchEvent(new Event('input', { bubbles: true }));
    });
  },
  asksInFormdata: (form) => form.addEventListener('formdata', () => form.checkValidity()),
  guardsSubmit: (form) =>
    form.addEventListener('submit', (event) => {
      if (form.checkValidity()) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    }),
  // The driver uses the element above for its fields.
  throwsInRenderMessage() {},
};

import { readFileSync } from 'node:fs';

/** Long enough that a field stays invalid through every measured keystroke. */
export const MINIMUM = 60;

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const peer = (path) => read(`node_modules/${path}`);
const control = (index, attributes = '') =>
  `<label for="f${index}">Field ${index}</label><input id="f${index}" name="f${index}" ${attributes}>`;
const jquery = peer('jquery/dist/jquery.min.js');

const wrapped = {
  file: 'validated-form.min.js',
  wrap: (form, attributes) => `<validated-form ${attributes}>${form}</validated-form>`,
  field: (index, attributes) =>
    `<validated-input rules='{"presence":true,"length":{"minimum":${MINIMUM},"allow_blank":true}}'>${control(index, attributes)}</validated-input>`,
  errors: '[slot=message]',
};
const auto = {
  ...wrapped,
  wrap: (form, attributes) => wrapped.wrap(form, `auto ${attributes}`),
  field: (index, attributes) =>
    `<div>${control(index, `required minlength="${MINIMUM}" ${attributes}`)}</div>`,
};

/** The path of an earlier release's bundle, to measure beside this one. */
export const { EARLIER } = process.env;

export const BASE = 'just-validate';
export const PEERS = ['aspnet-client-validation', 'jquery-validation', 'Parsley'];

/** The same form for each library, in its own idiom: every field is required and has a minimum length. */
export const LIBRARIES = {
  wrapped,
  auto,
  'auto, placement="after"': {
    ...auto,
    wrap: (form, attributes) => auto.wrap(form, `placement="after" ${attributes}`),
  },
  'wrapped, earlier': { ...wrapped, file: 'earlier.js' },
  'auto, earlier': { ...auto, file: 'earlier.js' },
  'wrapped, by the loader': { ...wrapped, file: 'validated-form.lazy.js', css: true },
  'auto, by the loader': { ...auto, file: 'validated-form.lazy.js', css: true },
  'just-validate': {
    script: `${peer('just-validate/dist/just-validate.production.min.js')}
      const validator = new JustValidate('form');
      for (const input of document.querySelectorAll('input')) validator.addField(input, [{ rule: 'required' }, { rule: 'minLength', value: ${MINIMUM} }]);`,
    field: (index) => `<div>${control(index)}</div>`,
    errors: '.just-validate-error-label',
  },
  'aspnet-client-validation': {
    script: `${peer('aspnet-client-validation/dist/aspnet-validation.min.js')}\n;new aspnetValidation.ValidationService().bootstrap();`,
    field: (index) =>
      `<div>${control(index, `data-val="true" data-val-required="Required" data-val-minlength="Too short" data-val-minlength-min="${MINIMUM}"`)}<span data-valmsg-for="f${index}" data-valmsg-replace="true"></span></div>`,
    errors: '.field-validation-error',
  },
  'jquery-validation': {
    script: `${jquery}\n${peer('jquery-validation/dist/jquery.validate.min.js')}\n;$('form').validate();`,
    field: (index) => `<div>${control(index, `required minlength="${MINIMUM}"`)}</div>`,
    errors: 'label.error',
  },
  Parsley: {
    script: `${jquery}\n${peer('parsleyjs/dist/parsley.min.js')}\n;$('form').parsley();`,
    field: (index) => `<div>${control(index, `required data-parsley-minlength="${MINIMUM}"`)}</div>`,
    errors: '.parsley-errors-list.filled',
  },
};

export function fileFor(name) {
  if (name === 'earlier.js') return readFileSync(EARLIER, 'utf8');
  return LIBRARIES[name]?.script ?? read(`../../dist/${name}`);
}

/** As Puppeteer's `addScriptTag` takes it. */
export function scriptOf(name) {
  const { file } = LIBRARIES[name];
  return file ? { url: `/file/${file}`, type: 'module' } : { url: `/file/${name}` };
}

const STYLESHEET = '<link rel="stylesheet" href="/file/validated-form.css">';

function headFor(name, { late, css = LIBRARIES[name].css }) {
  const { url, type } = scriptOf(name);
  const script = `<script ${type ? 'type="module"' : 'defer'} blocking="render" src="${url}"></script>`;
  return `<link rel="icon" href="data:,">${css ? STYLESHEET : ''}${late ? '' : script}`;
}

export function pageFor(name, count, { remote, ...options }) {
  const { wrap = (form) => form, field } = LIBRARIES[name];
  const fields = Array.from({ length: count }, (_, index) =>
    field(index, remote ? `value="${'x'.repeat(MINIMUM)}"` : ''),
  );
  const form = `<form action="/saved" method="post"><button>Save</button>${fields.join('\n')}</form>`;
  return `<!doctype html><html lang="en"><head>${headFor(name, options)}</head><body>${wrap(form, remote ? `endpoint="/${remote}"` : '')}</body></html>`;
}

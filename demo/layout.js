import { readFileSync } from 'node:fs';

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function escape(text) {
  return String(text ?? '').replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const NAVIGATION = {
  '/signup': 'Sign up',
  '/films': 'Films',
  '/profile': 'Profile',
  '/styling': 'Styling',
  '/playground': 'Playground',
};

export function code(text) {
  return `<pre class="code">${escape(text)}</pre>`;
}

/** The page's forms and its script, with links to what the server does. */
function sourceOf(body, script, route) {
  const forms = body.match(/<(template|validated-form|validated-editable)\b[^]*?<\/\1>/g) ?? [body];
  const markup = forms
    .join('\n')
    // JSON is easier to read between single quotes.
    .replace(/rules="([^"]*)"/g, (_, json) => `rules='${json.replaceAll('&quot;', '"')}'`)
    .replace(/>(?=<(form|validated-input|label|input|div|fieldset|section|button|\/validated)\b)/g, '>\n');
  const scriptText = script && readFileSync(new URL(`public/${script}`, import.meta.url), 'utf8');
  return `<details class="source"><summary>The source of this page</summary>
<p>On the server are <a href="/source/pages/${route}.js">its routes</a>, <a href="/source/models.js">the rules</a> and <a href="/source/submission.js">how a form is stored only once</a>.</p>
${code(markup)}${script ? code(scriptText) : ''}</details>`;
}

/** Answers with a whole page. `lead` and `body` are markup. */
export function page(
  ctx,
  { title, lead = '', body, script, wide = false, status = 200, bundle = 'validated-form.min.js' },
) {
  const links = Object.entries(NAVIGATION).map(
    ([path, text]) =>
      `<a href="${path}"${ctx.path.startsWith(path) ? ' aria-current="page"' : ''}>${text}</a>`,
  );
  ctx.status = status;
  ctx.type = 'html';
  ctx.body = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)} · validated-form</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/validated-form.css">
<link rel="stylesheet" href="/demo.css">
<script type="module" src="/${bundle}"></script>
${script ? `<script type="module" src="/${script}"></script>` : ''}
</head>
<body>
<header><a class="brand" href="/">validated-form</a><nav aria-label="Demo pages">${links.join('')}</nav></header>
<main${wide ? ' class="wide"' : ''}>
<h1>${escape(title)}</h1>
<p class="lead">${lead}</p>
${body}
${sourceOf(body, script, ctx.state.route)}
</main>
</body>
</html>`;
}

/** A function that writes a model's fields with what was typed, and with the errors of a failed submit. */
export function fieldsOf(model, { values = {}, errors = {} } = {}) {
  return (attribute, options) => model.field(attribute, { value: values[attribute], errors, ...options });
}

/** Errors that belong to no field, for a page that is rendered again. */
export function problems(messages = []) {
  return messages.map((message) => `<p class="problem">${escape(message)}</p>`).join('');
}

export function notice(text) {
  return text ? `<p class="notice" role="status">${escape(text)}</p>` : '';
}

export function table(caption, headings, rows) {
  const cells = (tag, row) => `<tr>${row.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`;
  return `<table><caption>${caption}</caption><thead>${cells('th', headings)}</thead>
<tbody>${rows.map((row) => cells('td', row)).join('\n')}</tbody></table>`;
}

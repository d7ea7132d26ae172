const form = document.querySelector('validated-form');
const knob = (id) => document.getElementById(id);

form.addEventListener('validated-request', (event) => {
  event.url += `&${new URLSearchParams({ latency: knob('latency').value, failure: knob('failure').value })}`;
});

function applyKnobs() {
  form.whenUnavailable = knob('when-unavailable').value;
  form.whenInvalid = knob('when-invalid').value || null;
  form.whenPending = knob('when-pending').value || null;
}
document.querySelector('.knobs').addEventListener('change', applyKnobs);
// On Back, the browser restores the knobs without an event.
addEventListener('pageshow', applyKnobs);

new MutationObserver(() => (knob('state').textContent = form.state)).observe(form, {
  attributeFilter: ['state'],
});

function block(text) {
  return Object.assign(document.createElement('pre'), { textContent: text });
}

// Wrapping fetch shows every request, even one whose reply the form no longer wants.
const { fetch } = window;
window.fetch = async (url, request) => {
  const entries = [...request.body].map(([name, value]) => `${name} = ${value}`);
  const reply = block('waiting…');
  const item = document.createElement('li');
  item.append(block([`${request.method} ${new URL(url).pathname}`, ...entries].join('\n')), reply);
  knob('log').prepend(item);
  knob('log').children[8]?.remove();

  const started = performance.now();
  const elapsed = () => `after ${Math.round(performance.now() - started)} ms`;
  try {
    const response = await fetch(url, request);
    reply.textContent = `${response.status} ${elapsed()}\n${await response.clone().text()}`;
    return response;
  } catch (error) {
    reply.textContent = `${request.signal.aborted ? 'given up' : 'failed'} ${elapsed()}`;
    throw error;
  }
};

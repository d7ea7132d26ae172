import { expect } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import {
  click,
  errors,
  field,
  fill,
  press,
  quietSpell,
  record,
  setUp,
  sleep,
  type,
  until,
} from '../support/harness.js';

function compose(control, value) {
  control.value = value;
  control.dispatchEvent(new InputEvent('input', { bubbles: true, isComposing: true }));
}

describe('timing and input', () => {
  it('waits for the pause, is pending meanwhile, and sends one request for many keys and fields', async () => {
    const { host, input, server, reaches, wrapper } = await setUp(
      field('a') + field('b') + field('untouched', '', 'value="taken"'),
    );
    for (const value of ['t', 'ta', 'taken']) for (const name of 'ab') fill(input(name), value);
    expect([wrapper('a').state, host.state, wrapper('a').matches(':state(pending)')]).to.deep.equal([
      'pending',
      'pending',
      true,
    ]);
    await reaches('a', 'invalid');
    expect([wrapper('b').state, wrapper('untouched').state, server.requests.length]).to.deep.equal([
      'invalid',
      'idle',
      1,
    ]);
  });

  it("lets a field's debounce, even 0, override the form's", async () => {
    const { input, reaches } = await setUp(field('name', 'debounce="0"'), { attributes: 'debounce="60000"' });
    fill(input('name'), 'taken');
    await reaches('name', 'invalid');
  });

  it('checks a changed field at once on leaving it', async () => {
    const { input, reaches, wrapper } = await setUp(field('name'), { attributes: 'debounce="60000"' });
    const results = record(wrapper('name'), 'validated-result');
    await type(input('name'), 'taken');
    await press('Tab');
    await reaches('name', 'invalid');
    const [{ state, messages, control, value, trigger, composed }] = results;
    expect([state, messages, control === input('name'), value, trigger, composed]).to.deep.equal([
      'invalid',
      ['is taken'],
      true,
      'taken',
      'blur',
      true,
    ]);
  });

  it('changes no layout until a click has landed', async () => {
    const style = 'style="--validated-reserved-space: 0px; --validated-font-size: 40px"';
    const { host, input, reaches } = await setUp(
      `${field('name', `trigger="blur" ${style}`, 'required')}<button type="button" id="edge">Edge</button>`,
    );
    const button = host.querySelector('#edge');
    const clicks = record(button, 'click');
    input('name').focus();
    const { x, y } = button.getBoundingClientRect();
    await sendMouse({ type: 'move', position: [Math.round(x + 8), Math.round(y + 3)] });
    await sendMouse({ type: 'down' });
    await quietSpell();
    expect(button.getBoundingClientRect().y).to.equal(y);
    await sendMouse({ type: 'up' });
    await reaches('name', 'invalid');
    expect(clicks).to.have.length(1);
    expect(button.getBoundingClientRect().y).to.be.above(y);
  });

  it('shows no new error during a composition', async () => {
    const { input, reaches, server, wrapper } = await setUp(
      field('name', `rules='{"length":{"minimum":9}}'`),
    );
    compose(input('name'), 'taken');
    await quietSpell();
    expect([wrapper('name').messages, server.requests.length]).to.deep.equal([[], 0]);
    input('name').dispatchEvent(new CompositionEvent('compositionend', { bubbles: true }));
    await reaches('name', 'invalid');
  });

  it('lets local and server errors clear during a composition, and checks on blur', async () => {
    const { input, reaches, wrapper } = await setUp(field('name', `rules='{"length":{"minimum":3}}'`));
    input('name').focus();
    fill(input('name'), 'a');
    await reaches('name', 'invalid');
    compose(input('name'), 'taken');
    expect(wrapper('name').messages).to.deep.equal([]);
    await quietSpell();
    expect(wrapper('name').messages).to.deep.equal([]);
    expect(wrapper('name').state).not.to.equal('valid');
    input('name').blur();
    await reaches('name', 'invalid');
    compose(input('name'), 'free');
    await until(() => wrapper('name').messages.length === 0);
  });

  it('stays quiet when tabbed through, unless the trigger is blur', async () => {
    const { input, server, reaches, wrapper } = await setUp(
      field('a', '', 'required') + field('b', 'trigger="blur"', 'required'),
    );
    input('a').focus();
    await press('Tab');
    await press('Tab');
    await reaches('b', 'invalid');
    await quietSpell();
    expect([wrapper('a').state, server.requests.length]).to.deep.equal(['idle', 0]);
  });

  for (const trigger of ['blur', 'change', 'submit']) {
    it(`with trigger="${trigger}" waits for that, then rechecks an error while typing`, async () => {
      const { form, input, server, reaches, wrapper } = await setUp(field('name'), {
        attributes: `trigger="${trigger}"`,
      });
      await type(input('name'), 'taken');
      await quietSpell();
      expect([wrapper('name').state, server.requests.length]).to.deep.equal(['idle', 0]);
      if (trigger === 'submit') form.requestSubmit();
      else await press('Tab');
      await reaches('name', 'invalid');
      // One key, since a key that comes after the error has gone waits for the trigger again.
      await type(input('name'), 'f');
      await reaches('name', 'valid');
    });
  }

  it('takes any DOM event as a trigger', async () => {
    const { input, reaches } = await setUp(field('name', 'trigger="picked"', 'value="taken"'));
    input('name').dispatchEvent(new Event('picked'));
    await reaches('name', 'invalid');
  });

  it('judges a value that comes with only a change event, as from autofill', async () => {
    const { input, reaches } = await setUp(field('name'));
    input('name').value = 'taken';
    input('name').dispatchEvent(new Event('change', { bubbles: true }));
    await reaches('name', 'invalid');
  });

  it('drops a local error at once, and shows the next only after the pause', async () => {
    const { input, server, reaches, wrapper } = await setUp(
      field('name', `rules='{"presence":true,"length":{"minimum":3,"allow_blank":true}}'`),
    );
    fill(input('name'), ' ');
    await reaches('name', 'invalid');
    fill(input('name'), 'a');
    expect([wrapper('name').messages, input('name').validity.valid]).to.deep.equal([[], true]);
    await reaches('name', 'invalid');
    expect([wrapper('name').messages, server.requests.length]).to.deep.equal([
      ['is too short (minimum is 3 characters)'],
      0,
    ]);
  });

  it('judges the fields named by `with` too', async () => {
    const { input, reaches } = await setUp(field('a', 'with="b"') + field('b', '', 'value="taken"'));
    fill(input('a'), 'x');
    await reaches('b', 'invalid');
  });

  it('waits for all the parts of a date, unless it is partial', async () => {
    const parts = (name, more) =>
      `<validated-input ${more}>${[1, 2, 3].map((n) => `<input name="${name}(${n}i)">`).join('')}</validated-input>`;
    const { input, server, reaches, wrapper } = await setUp(parts('a', '') + parts('b', 'partial'), {
      answer: () => errors({ a: ['no'], b: ['no'] }),
    });
    fill(input('a(1i)'), '2020');
    await quietSpell();
    expect([wrapper('a(1i)').state, server.requests.length]).to.deep.equal(['idle', 0]);
    fill(input('a(2i)'), '2');
    fill(input('a(3i)'), '3');
    await reaches('a(1i)', 'invalid');
    fill(input('b(1i)'), '2020');
    await reaches('b(1i)', 'invalid');
  });

  it('hides the pending mark through the pause and the start of a check', async () => {
    const { input, server, wrapper } = await setUp(field('name', 'style="--validated-pending-delay: 60s"'), {
      answer: () => undefined,
    });
    const box = wrapper('name').shadowRoot.querySelector('[part~=message]');
    fill(input('name'), 'x');
    expect([box.part.contains('pending'), getComputedStyle(box).opacity]).to.deep.equal([true, '0']);
    await server.request(0);
    expect(getComputedStyle(box).opacity).to.equal('0');
    box.getAnimations().forEach((animation) => animation.finish());
    expect([getComputedStyle(box).opacity, box.textContent]).to.deep.equal(['1', 'Checking…']);
  });

  it('keeps the page still as messages come and go', async () => {
    const { input, save, reaches } = await setUp(field('name', 'success="Free"'));
    const { top } = save.getBoundingClientRect();
    for (const [value, state] of [
      ['taken', 'invalid'],
      ['free', 'valid'],
    ]) {
      fill(input('name'), value);
      await sleep();
      expect(save.getBoundingClientRect().top).to.be.closeTo(top, 0.5);
      await reaches('name', state);
      expect(save.getBoundingClientRect().top).to.be.closeTo(top, 0.5);
    }
    await click(save);
  });
});

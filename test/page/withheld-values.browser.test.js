// A value that a check doesn't carry gets no verdict, and every other field gets its own.
import { expect } from '@open-wc/testing';
import { click, errors, field, fill, outcome, quietSpell, setUp, sleep, until } from '../support/harness.js';

const CARD = 'autocomplete="cc-number"';
const isShown = (element) => element.getClientRects().length > 0;

describe('beside a withheld value', () => {
  it("another field's error shows, whatever its words", async () => {
    const answer = () => errors({ quantity: ['is not a number'] });
    const { input, wrapper, reaches } = await setUp(field('number', '', CARD) + field('quantity'), {
      answer,
    });
    fill(input('number'), '4242');
    fill(input('quantity'), 'x');
    await reaches('quantity', 'invalid');
    expect(wrapper('quantity').messages).to.eql(['is not a number']);
  });

  it('the first refusal says that a second press will send the form, under block too', async () => {
    for (const attributes of ['', 'when-invalid="block"']) {
      const page = await setUp(field('cvv') + field('name'), { attributes });
      fill(page.input('cvv'), '123');
      fill(page.input('name'), 'taken');
      await page.reaches('name', 'invalid');
      expect(await outcome(page)).to.equal('refused');
      expect(page.parts('submit-anyway')).to.have.length(1);
      await sleep(1050);
      expect(await outcome(page)).to.equal('sent');
      page.host.remove();
    }
  });
});

describe('a withheld value', () => {
  for (const [name, control, attributes] of [
    ['card', CARD, ''],
    ['notes', '', 'exclude="notes"'],
  ]) {
    it(`is never called valid: ${name}`, async () => {
      const page = await setUp(field(name, 'success="Good"', control), {
        attributes: `valid-class="ok" ${attributes}`,
      });
      fill(page.input(name), 'abc');
      await page.reaches(name, 'indeterminate');
      expect([page.input(name).className, page.wrapper(name).messages]).to.eql(['', []]);
    });
  }

  it('takes its confirmation with it', async () => {
    const answer = ({ params }) =>
      errors(params.has('pin_confirmation') ? { pin_confirmation: ['differs'] } : {});
    const page = await setUp(field('pin') + field('pin_confirmation'), {
      answer,
      attributes: 'exclude="pin"',
    });
    fill(page.input('pin'), '1234');
    fill(page.input('pin_confirmation'), '1234');
    expect((await page.host.validate()).status).to.equal('valid');
    expect(page.server.requests.at(-1).body).to.not.contain('1234');
  });

  it('is none while its control is empty', async () => {
    const answer = () => errors({ cv: ['Attach your CV'], cvv: ['is missing'] });
    const page = await setUp(field('cv', '', 'type="file"') + field('cvv'), { answer });
    expect((await page.host.validate()).fields).to.eql({ cv: ['Attach your CV'], cvv: ['is missing'] });
    const chosen = new DataTransfer();
    chosen.items.add(new File(['x'], 'cv.pdf'));
    page.input('cv').files = chosen.files;
    fill(page.input('cvv'), '123');
    expect((await page.host.validate()).status).to.equal('valid');
  });

  it('is known by its name', async () => {
    const secrets = [
      'card_number',
      'card[number]',
      'payment-cardNumber',
      'cvv',
      'user[cvc2]',
      'otp',
      'user[otp_attempt]',
    ];
    secrets.push('current_password', 'oldPassword', 'currentPwd', 'Input.TwoFactorCode');
    secrets.push('otp[0]', 'otp_2', 'sms_code', 'recovery_code', 'card_verification_value');
    const others = [
      'phone_number',
      'library_card_number',
      'password',
      'hotpot',
      'security_code_hint',
      'old_password',
    ];
    const content = [...secrets, ...others].map((name) => field(name, '', 'value="1"')).join('');
    const { host, server } = await setUp(content, { attributes: 'include="old_password"' });
    await host.validate();
    expect([...server.requests[0].params.keys()]).to.eql(others);
  });

  for (const value of ['4242', '']) {
    it(`keeps the error that came with the page until it is edited: "${value}"`, async () => {
      const page = await setUp(
        `<div class="alert-danger"><ul><li id="whole">Your card was declined</li><li id="item">Name is short</li></ul></div>
         <p><input name="name" class="is-invalid"> <span class="error" id="of-name">is short</span></p>
         <p><input name="card_number" value="${value}" class="is-invalid"> <span class="error" id="of-card">is unknown</span></p>
         ${field('cvv', 'error="is wrong"', `value="${value}"`)}`,
        { attributes: 'auto' },
      );
      const shown = () => [...page.form.querySelectorAll('li,.error')].filter(isShown).map(({ id }) => id);
      fill(page.input('name'), 'Ada');
      await until(() => shown().length < 4);
      expect(shown()).to.eql(['whole', 'of-card']);
      expect([page.input('name').className, page.input('card_number').className]).to.eql(['', 'is-invalid']);
      expect(page.wrapper('cvv').messages).to.eql(['is wrong']);
      fill(page.input('card_number'), '5555');
      await until(() => !shown().length);
    });
  }
});

it('an error under the name of the hidden input before a list of boxes is theirs', async () => {
  const page = await setUp(
    '<input type="hidden" name="topics" value=""><input type="checkbox" name="topics[]" value="a">',
    {
      attributes: 'auto',
      answer: () => errors({ topics: ['Choose one'] }),
    },
  );
  expect((await page.host.validate()).fields).to.eql({ 'topics[]': ['Choose one'] });
});

const copyOf = (option) => option.cloneNode(true);
const WAYS_TO_CHOOSE = {
  moved: (from, to) => to.append(from.options[0]),
  copied: (from, to) => to.append(copyOf(from.options[0])),
  "moved and drawn again, as in Django's admin": (from, to) => {
    to.append(from.options[0]);
    for (const list of [from, to]) list.replaceChildren(...Array.from(list.options, copyOf));
  },
};

for (const [way, choose] of Object.entries(WAYS_TO_CHOOSE))
  for (const source of ['multiple', 'multiple name="available"', '']) {
    it(`a two-sided list isn't called empty once an option is ${way}: <select ${source}>`, async () => {
      const page = await setUp(
        `<select id="source" ${source}><option>a</option><option>b</option></select>
       <button type="button" id="add">Add</button><select multiple name="chosen"></select>`,
        {
          attributes: 'auto',
          answer: ({ params }) => errors(params.has('chosen') ? {} : { chosen: ['is empty'] }),
        },
      );
      const [from, add] = page.form.querySelectorAll('#source,#add');
      add.onclick = () => choose(from, page.input('chosen'));
      expect((await page.host.validate()).status).to.equal('invalid');
      await click(add);
      await until(() => !page.input('chosen').hasAttribute('aria-invalid'));
      await quietSpell();
      expect(await outcome(page)).to.equal('sent');
    });
  }

describe('no message shows a password', () => {
  for (const [password, given, shown] of [
    ['correct horse', 'Expected >=16 but received "correct horse"', 'Expected >=16 but received "•••"'],
    ['a', 'Expected a digit but received "a"', 'Expected a digit but received "•••"'],
    ['secret', 'secret is too common', '••• is too common'],
    ['pa"ss1', 'Not allowed: "pa\\"ss1"', 'Not allowed: "•••"'],
    ['short', 'is too short', 'is too short'],
    ['8', 'needs 8 characters', 'needs 8 characters'],
  ]) {
    it(given, async () => {
      const page = await setUp(field('password', '', 'type="password"'), {
        answer: () => errors({ password: [given] }),
      });
      fill(page.input('password'), password);
      expect((await page.host.validate()).fields).to.eql({ password: [shown] });
    });
  }
});

// A submit is refused only for something that the person can fix.
import { expect, fixture } from '@open-wc/testing';
import {
  errors,
  field,
  fill,
  outcome,
  press,
  recordSubmits,
  refusesTaken,
  serve,
  setUpWaiting,
  sleep,
} from '../support/harness.js';

function choose(input) {
  const transfer = new DataTransfer();
  transfer.items.add(new File(['bytes'], 'a.txt'));
  input.files = transfer.files;
}

describe('what a check does not see', () => {
  const upload = field('url') + field('file', '', 'type="file"') + field('title');

  for (const key of ['', 'source']) {
    it(`lets a chosen file answer an error under "${key}", which blocks while none is chosen`, async () => {
      const page = await setUpWaiting(upload, { answer: () => errors({ [key]: ['Give a URL or a file'] }) });
      expect(await outcome(page)).to.equal('refused');
      choose(page.input('file'));
      expect(await outcome(page)).to.equal('sent');
      expect([page.texts('form-error'), page.wrapper('url').messages]).to.deep.equal([[], []]);
    });
  }

  const withheld = {
    'a captcha': '<input type="hidden" name="g-recaptcha-response">',
    'the current password': field('pw', '', 'autocomplete="current-password" value="x"'),
    'a local field': field('pw', 'local', 'value="x"'),
  };
  for (const [what, markup] of Object.entries(withheld)) {
    it(`ignores a form-level error when ${what} was left out`, async () => {
      const page = await setUpWaiting(field('name') + markup, {
        answer: () => errors({ '': ['Not signed in'] }),
      });
      expect(await outcome(page)).to.equal('sent');
    });
  }

  const ownErrors = {
    'holds its name inside a word': ['profile', 'Profile name is taken', field('file', '', 'type="file"')],
    "uses a word of the field's own name": [
      'new_password',
      'This password is too short.',
      field('password', '', 'autocomplete="current-password" value="old"'),
    ],
  };
  for (const [how, [name, message, other]] of Object.entries(ownErrors)) {
    it(`shows an error that only ${how}`, async () => {
      const page = await setUpWaiting(other + field(name, '', 'value="x"'), {
        answer: () => errors({ [name]: [message] }),
      });
      if (page.input('file')) choose(page.input('file'));
      expect((await page.host.validate()).fields).to.deep.equal({ [name]: [message] });
    });
  }

  it('ignores a mismatch on a confirmation that repeats the withheld value', async () => {
    const page = await setUpWaiting(
      field('password', 'local', 'value="x"') + field('password_confirmation', '', 'value="x"'),
      {
        answer: () => errors({ password_confirmation: ["doesn't match Password"] }),
      },
    );
    expect(await outcome(page)).to.equal('sent');
  });

  it('refuses an error on a field that it did see, but not twice for the same values', async () => {
    const page = await setUpWaiting(upload);
    choose(page.input('file'));
    fill(page.input('title'), 'taken');
    expect([await outcome(page), await outcome(page)]).to.deep.equal(['refused', 'refused']);
    await sleep(1000);
    expect(await outcome(page)).to.equal('sent');
  });

  it('refuses as often as asked when it saw everything, and lets an error that fits no control go', async () => {
    const seen = await setUpWaiting(field('title', '', 'value="taken"'));
    const unknown = await setUpWaiting(field('title'), {
      answer: () => errors({ payment_token: ['is blank'] }),
    });
    expect([await outcome(seen), await outcome(unknown)]).to.deep.equal(['refused', 'refused']);
    await sleep(1000);
    expect([await outcome(seen), await outcome(unknown)]).to.deep.equal(['refused', 'sent']);
  });

  it("ignores an error about an empty hidden input, which the page's submit listener may fill", async () => {
    const page = await setUpWaiting(`${field('name')}<input type="hidden" name="zone">`, {
      answer: () => errors({ zone: ['is blank'] }),
    });
    expect(await outcome(page)).to.equal('sent');
  });
});

describe('the clicked button', () => {
  const buttons =
    '<button name="intent" value="draft">Draft</button><button name="intent" value="publish">Publish</button>';
  const buttonOf = ({ host }, value) => host.querySelector(`[value=${value}]`);

  for (const key of ['intent', '']) {
    it(`is sent when the server wants its name, under "${key}"`, async () => {
      const answer = ({ params }) => errors(params.has('intent') ? {} : { [key]: ['is required'] });
      const page = await setUpWaiting(`${field('name')}<input type="submit" name="intent" value="go">`, {
        answer,
      });
      expect(await outcome(page, buttonOf(page, 'go'))).to.equal('sent');
    });
  }

  it('is shown to the server before a refusal, where it chooses the rules', async () => {
    const answer = (request) =>
      request.params.get('intent') === 'draft' ? errors({}) : refusesTaken(request);
    const page = await setUpWaiting(field('name', '', 'value="taken"') + buttons, { answer });
    expect(await outcome(page, buttonOf(page, 'draft'))).to.equal('sent');
    expect(await outcome(page, buttonOf(page, 'publish'))).to.equal('refused');
    expect(page.server.requests.map(({ params }) => params.get('intent'))).to.deep.equal([
      'draft',
      'publish',
    ]);
  });

  it("costs no second check where it is the form's only one", async () => {
    const page = await setUpWaiting(field('name', '', 'value="taken"'));
    page.save.name = 'commit';
    expect([await outcome(page), page.server.requests.length]).to.deep.equal(['refused', 1]);
  });

  for (const override of ['formaction="/draft"', 'formmethod="get"', 'name="_method" value="delete"']) {
    it(`under Precognition, is held only to native constraints with ${override}`, async () => {
      const server = serve(() => ({
        status: 422,
        headers: { precognition: 'true' },
        json: { errors: { b: ['no'] } },
      }));
      const host =
        await fixture(`<validated-form protocol="precognition" when-pending="wait"><form action="${server.url}" method="post">
        ${field('a', '', 'required')}${field('b', `rules='{"presence":true}'`)}<button id="save">Save</button><button id="other" ${override}>Other</button></form></validated-form>`);
      const page = { host, submits: recordSubmits(host.querySelector('form')) };
      expect(await outcome(page, host.querySelector('#other'))).to.equal('refused');
      fill(host.querySelector('input'), 'x');
      expect(await outcome(page, host.querySelector('#other'))).to.equal('sent');
      expect(await outcome(page, host.querySelector('#save'))).to.equal('refused');
    });
  }

  it('closes a dialog without asking the server', async () => {
    const page = await setUpWaiting(
      `${field('name', '', 'value="taken"')}<button value="close" formmethod="dialog">Close</button>`,
    );
    buttonOf(page, 'close').focus();
    await press('Enter');
    expect([page.submits.length, page.server.requests.length]).to.deep.equal([1, 0]);
  });
});

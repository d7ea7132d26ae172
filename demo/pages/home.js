import { page } from '../layout.js';

const PAGES = [
  ['/recipes/auto', 'One tag', 'An ordinary form, unchanged, with live errors.'],
  ['/signup', 'Sign up', 'Two models in one form, a taken username and a password confirmation.'],
  ['/films/new', 'Add a film', 'A date in three parts, rows that come and go, and two buttons.'],
  ['/films/1/edit', 'Edit a film', 'The film’s own title isn’t “taken”.'],
  ['/profile', 'Click to edit', 'One attribute at a time, with conflicts caught.'],
  ['/styling', 'Styling', 'The default look, parts alone, and slots replaced.'],
  ['/hooks', 'Design hooks', 'A link for one error, a suggestion, icons, a spinner and a tooltip.'],
  ['/recipes/html', 'No JSON route', 'The errors come from the form as the server renders it.'],
  ['/recipes/summary', 'Error summary', 'Every error as a link, after a refused submit.'],
  ['/recipes/wizard', 'Wizard', 'Next waits for the verdict on its own step.'],
  ['/recipes/warnings', 'Warnings', 'Advice from the server that never blocks.'],
  ['/recipes/blur', 'On leaving a field', 'Quiet until the person moves on.'],
  ['/recipes/fetch', 'Submit by fetch', 'The page posts for itself and hands over the errors.'],
  ['/playground', 'Playground', 'Each request and reply, with latency and failure at your command.'],
];

export function homeRoutes() {
  const cards = PAGES.map(
    ([path, title, text]) => `<li><a href="${path}"><strong>${title}</strong><span>${text}</span></a></li>`,
  );
  const content = {
    title: 'Write each rule once',
    lead: 'These are plain HTML forms on a real database. The server’s own verdicts appear as you type.',
    body: `<ul class="cards">${cards.join('')}</ul>`,
    wide: true,
  };
  return [['GET', '/', (ctx) => page(ctx, content)]];
}

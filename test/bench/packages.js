// The gem and the Django package, each against its framework's own validation of the same form.
import { execFileSync } from 'node:child_process';
import { figure, printTable, ROUNDS, Samples } from './report.js';

const COMMANDS = {
  Rails: ['ruby', '-Iintegrations/rails/lib', 'test/bench/packages/rails.rb'],
  Django: ['/usr/bin/python3', '-B', 'test/bench/packages/django_app.py'],
};

export default function packages() {
  const samples = new Samples();
  const env = { ...process.env, PYTHONPATH: 'integrations/django' };
  for (const [name, [command, ...args]] of Object.entries(COMMANDS)) {
    const output = execFileSync(command, [...args, ROUNDS], { env, encoding: 'utf8', stdio: 'pipe' });
    for (const line of output.trim().split('\n')) {
      const { rows, valid, ...times } = JSON.parse(line);
      samples.add(`${name} ${valid} ${rows}`, times);
    }
  }

  const cell = (key) => {
    const [check, own] = ['check', 'own'].map((measure) => samples.of(key, measure));
    return `${figure(check)} against ${figure(own)} (${(check / own).toFixed(2)}×)`;
  };
  printTable(
    `CPU in ms for a check, against the framework's own validation: median of ${ROUNDS}`,
    ['', '100 rows', '1,000 rows'],
    Object.keys(COMMANDS).flatMap((name) =>
      [true, false].map((valid) => [
        `${name}, ${valid ? 'valid' : 'an error in every row'}`,
        ...[100, 1000].map((rows) => cell(`${name} ${valid} ${rows}`)),
      ]),
    ),
  );
}

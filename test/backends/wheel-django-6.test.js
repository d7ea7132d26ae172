// The wheel's tests once more, in the environment that DJANGO_6 names.
if (process.env.DJANGO_6) {
  process.env.PYTHON = `${process.env.DJANGO_6}/bin/python`;
  await import('./wheel.test.js');
}

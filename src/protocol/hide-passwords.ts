const MASK = '•••';

/** A message less any password that it repeats, as valibot's `but received "…"` does. */
export function hidePasswords(message: string, passwords: readonly string[]): string {
  const spellings = passwords.flatMap((password) => [password, JSON.stringify(password).slice(1, -1)]);
  return spellings.filter(Boolean).reduce(hide, message);
}

function hide(message: string, password: string): string {
  // Someone may well try "short" or "8", and be told that it "is too short", or needs "8 characters".
  const mayBeOwnWord = /^(\p{L}{1,9}|.{1,3})$/u.test(password);
  const isEcho = (before: string, after: string): boolean => {
    if (/["'`«„“‘「(]\s?$/.test(before) && /^\s?["'`»“”’」)]/.test(after)) return true;
    if (/[\p{L}\p{N}]$/u.test(before) || /^[\p{L}\p{N}]/u.test(after)) return false;
    if (!mayBeOwnWord) return true;
    return before ? before.endsWith(': ') && !after : password.length > 3 && !/^password$/i.test(password);
  };
  return message
    .split(password)
    .reduce((before, after) => before + (isEcho(before, after) ? MASK : password) + after);
}

/** A text that differs whenever the values do. */
export function fingerprint(values: unknown): string {
  return JSON.stringify(values, (_, value: unknown) =>
    value instanceof File ? value.name && [value.name, value.size, value.lastModified] : value,
  );
}

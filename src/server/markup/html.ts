export type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

/** An element with escaped attributes. `content` is markup; without it the element is void. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const spelled = Object.entries(attributes).map(([key, value]) => {
    if (!/^[a-z_:@][\w:.@-]*$/i.test(key)) throw new TypeError(`field(): "${key}" is no attribute name`);
    if (value === false || value == null) return '';
    return value === true ? ` ${key}` : ` ${key}="${escapeHtml(String(value))}"`;
  });
  return `<${name}${spelled.join('')}>${content === undefined ? '' : `${content}</${name}>`}`;
}

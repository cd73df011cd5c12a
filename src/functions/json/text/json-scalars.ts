/** Anything but the printable characters that need no escape. */
const NEEDS_ESCAPE = /[^ !#-[\]-\uffff]/g;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export function jsonString(text: string): string {
  return `"${text.replace(NEEDS_ESCAPE, escapeCharacter)}"`;
}

export function jsonBase64(bytes: Uint8Array): string {
  return `"${Buffer.from(bytes).toString('base64')}"`;
}

export function quotedUnlessFinite(value: number, format: (value: number) => string): string {
  return Number.isFinite(value) ? format(value) : `"${format(value)}"`;
}

/** Where Spark copies JSON as bytes, it escapes both halves of each character beyond 16 bits. */
export function copiedJsonString(text: string): string {
  return jsonString(text).replace(/[\ud800-\udfff]/g, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

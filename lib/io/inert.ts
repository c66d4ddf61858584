/** Spells out the characters that would steer a terminal, or that XML forbids. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** JSON in which no character can steer a terminal or end a line. */
export function inertJson(value: unknown): string {
  return printable(JSON.stringify(value));
}

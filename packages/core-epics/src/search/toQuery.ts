export function toQuery(text: string): string {
  return text.normalize('NFC').trim().replace(/\s+/g, ' ')
}

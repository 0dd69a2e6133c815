/** A visitor's text in quotation marks. A link can hold any amount of it, so it is cut short. */
export function quote(text: string): string {
  return `“${text.replace(/^(.{60}).+/su, '$1…')}”`
}

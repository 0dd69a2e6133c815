/** Anyone can type a URL, so one that `read` throws on, such as `/p/100%`, just says nothing. */
export function readUrl<Value>(
  read: (url: string) => Value | null | undefined,
  url: string,
): Value | undefined {
  try {
    return read(url) ?? undefined
  } catch {
    return undefined
  }
}

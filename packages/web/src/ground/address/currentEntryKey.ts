/** React Router's name for the history entry that the browser is at. A loaded address has none. */
export function currentEntryKey(): string | undefined {
  return (history.state as { key?: string } | null)?.key
}

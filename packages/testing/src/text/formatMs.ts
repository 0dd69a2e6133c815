export function formatMs(ms: number): string {
  return `${Math.round(ms * 1000) / 1000} ms`
}

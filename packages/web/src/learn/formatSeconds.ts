export function formatSeconds(ms: number): string {
  return `${ms / 1000} s`
}

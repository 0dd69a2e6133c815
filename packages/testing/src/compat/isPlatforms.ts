/** What gives away Node's `fetch` and `WebSocket`, jsdom's classes, and a browser's own functions. */
const PLATFORM_SOURCE = /undici|webidl\.|\besValue\b|^function \w+\(\) \{\s*\[native code]/

/** Whether a global is missing or the platform's own, as opposed to a test's mock or MSW's. */
export function isPlatforms(global: unknown): boolean {
  if (typeof global !== 'function') return true
  return !('mock' in global) && PLATFORM_SOURCE.test(Function.prototype.toString.call(global))
}

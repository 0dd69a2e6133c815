/** Returns a function that puts the property back exactly as it was, or removes it. */
export function replaceProperty(target: object, key: PropertyKey, value: unknown): () => void {
  const original = Object.getOwnPropertyDescriptor(target, key)
  Object.defineProperty(target, key, { value, configurable: true, writable: true })
  return () => {
    if (original) Object.defineProperty(target, key, original)
    else Reflect.deleteProperty(target, key)
  }
}

/** One function for many that restore something, the last first. */
export function restoreAll(restorers: (() => void)[]): () => void {
  return () => restorers.reduceRight((_, restore) => restore(), undefined as void)
}

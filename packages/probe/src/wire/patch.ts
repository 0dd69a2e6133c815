/**
 * Puts a wrapper in place of a function, if there is one. Returns a function that takes it out,
 * unless someone else has wrapped it in turn: then it has to stay.
 */
export function patch<Owner, Key extends keyof Owner>(
  owner: Owner | undefined,
  key: Key,
  wrap: (original: Owner[Key]) => unknown,
): () => void {
  const original = owner?.[key]
  if (!owner || !original) return () => {}
  // A mock's own members, such as `mockReset`, are still there to be used.
  const wrapper = Object.setPrototypeOf(wrap(original), original) as Owner[Key]
  const target: Owner = owner
  target[key] = wrapper
  return () => {
    if (target[key] === wrapper) target[key] = original
  }
}

/** Keeps the first item with each id, and every item that has none. */
export function withoutRepeats<Item>(
  items: readonly Item[],
  getId: (item: Item) => unknown,
): Item[] {
  const ids = new Set<unknown>()
  return items.filter((item) => {
    const id = getId(item)
    return id == null || (!ids.has(id) && ids.add(id))
  })
}

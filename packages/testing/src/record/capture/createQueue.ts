export interface Queue<Item> {
  add: (item: Item) => void
  /** The first item that matches. Order is kept on the way, so those ahead of it are dropped. */
  take: <Key>(key: Key, matches: (item: Item, key: Key) => boolean) => Item | undefined
}

interface Link<Item> {
  item: Item
  next: Link<Item> | undefined
}

/**
 * A queue that is emptied when it is full. It is linked, because most of the time it holds one item
 * or none, and an array that has been emptied allocates anew.
 */
export function createQueue<Item>(maxLength: number): Queue<Item> {
  let first: Link<Item> | undefined
  let last: Link<Item> | undefined
  let length = 0

  return {
    add(item) {
      const link = { item, next: undefined }
      if (length >= maxLength) length = 0
      if (length++ === 0) first = link
      else last!.next = link
      last = link
    },
    take(key, matches) {
      for (let link = first, taken = 1; link; link = link.next, taken++) {
        if (!matches(link.item, key)) continue
        first = link.next
        length -= taken
        return link.item
      }
      return undefined
    },
  }
}

import type { Recording } from '../recording/types.ts'
import { toData, type Place } from '../values/toData.ts'
import { namesBeside } from './createNames.ts'

/** Inputs that spell a text in one field: each with all of it so far, or each with one key. */
export interface Typing {
  field: string
  /** By the index of its input. */
  strokes: Map<number, string>
  /** What the field held after each of them. */
  texts: string[]
  isKeyByKey?: boolean
}

/** Tells the fields of one input apart, and is the same for a field in the next input. */
export function fieldAt(place: Place): string {
  const { key, outer } = place
  const type = outer?.holder ? '' : String(Reflect.get(place.holder ?? {}, 'type') as unknown)
  const names = namesBeside(place).filter((name) => typeof name === 'string')
  return [outer?.holder ? fieldAt(outer) : type, key, ...names].join(' ')
}

export function findTyping(input: Recording['input']): Typing[] {
  const all: Typing[] = []
  const open = new Map<string, Typing>()

  function add(index: number, field: string, stroke: string): void {
    const typing = open.get(field)
    const text = typing && textAfter(typing, stroke)
    if (typing && text !== undefined) {
      typing.strokes.set(index, stroke)
      typing.texts.push(text)
      typing.isKeyByKey = text !== stroke
    } else {
      all.push({ field, strokes: new Map([[index, stroke]]), texts: [stroke] })
      open.set(field, all[all.length - 1]!)
    }
  }

  for (const [index, [, action]] of input.entries())
    toData(action, {
      leaf: (value, place) =>
        typeof value === 'string' && place.key !== 'type' && add(index, fieldAt(place), value),
    })
  return all
}

/** Undefined if the stroke begins something else. */
function textAfter({ texts, ...typing }: Typing, stroke: string): string | undefined {
  const last = texts[texts.length - 1]!
  if (stroke === '' || last === '') return undefined
  const isKeyByKey = typing.isKeyByKey ?? last.length === 1
  if (isKeyByKey && stroke.length === 1) return last + stroke
  if (isKeyByKey && stroke === 'Backspace') return last.slice(0, -1)
  return stroke.startsWith(last) || isOneKeyApart(last, stroke) ? stroke : undefined
}

function isOneKeyApart(a: string, b: string): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a]
  let same = 0
  while (same < shorter.length && shorter[same] === longer[same]) same++
  return shorter.slice(same) === longer.slice(same + 1)
}

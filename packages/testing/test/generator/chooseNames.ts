import type { Choices } from './createChoices.ts'
import type { ActionTypes } from './types.ts'

export interface Names {
  /** The key of the flow's slice. */
  slice: string
  /** The key, in that slice, of what the server gave. */
  data: string
  typesOf: (verb: string) => ActionTypes
}

export function chooseNames(choices: Choices): Names {
  const slice = choices.oneOf('slice', ['users', 'catalog', 'm7', 'alerts', 'history'])
  const data = choices.oneOf('data', ['current', 'items', 'v', 'message', 'log'])
  const typesOf = choices.from<Names['typesOf']>('action types', {
    toolkit: (verb) => ({
      requested: `${slice}/${verb}`,
      started: `${slice}/${verb}/pending`,
      succeeded: `${slice}/${verb}/fulfilled`,
      failed: `${slice}/${verb}/rejected`,
    }),
    constants(verb) {
      const stem = `${verb}_${slice}`.toUpperCase()
      return {
        requested: `${stem}_REQUEST`,
        started: `${stem}_START`,
        succeeded: `${stem}_SUCCESS`,
        failed: `${stem}_FAILURE`,
      }
    },
    meaningless(verb) {
      const stem = [...verb].reverse().join('')
      return {
        requested: `${stem}A`,
        started: `${stem}B`,
        succeeded: `${stem}C`,
        failed: `${stem}D`,
      }
    },
  })
  return { slice, data, typesOf }
}

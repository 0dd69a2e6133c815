import { raceOn } from '../bugs.ts'
import { chooseWrite } from '../chooseEndpoint.ts'
import type { Bug, Flow, Operator } from '../types.ts'

interface Design {
  operator: Operator
  hasTwoNotes?: boolean
  replacesDraft?: boolean
  bug?: Bug
}

/** Each edit of a note is saved. The slice keeps the drafts, and what the server has confirmed. */
export const autosave: Flow = (tools) => {
  const { choices, names, status } = tools
  const { endpoint, lost } = chooseWrite(choices, 'save', ({ id, text }) => ({ id, text }))
  const { operator, hasTwoNotes, replacesDraft, bug } = tools.chooseDesign<Design>({
    concatMap: { operator: 'concatMap' },
    'concatMap for two notes': { operator: 'concatMap', hasTwoNotes: true },
    mergeMap: { operator: 'mergeMap', bug: raceOn(tools) },
    'switchMap for two notes': { operator: 'switchMap', hasTwoNotes: true, bug: lost },
    // An older reply replaces the newer draft, for good if the newer save fails.
    'a reply replaces the draft': {
      operator: 'concatMap',
      replacesDraft: true,
      bug: raceOn(tools, 'drafts'),
    },
  })
  const types = names.typesOf('edit')
  // One debounce for two notes would lose an edit, which is a slip of its own.
  const debounceMs = !hasTwoNotes && choices.has('debounced') ? 300 : undefined
  const edits = [
    { id: '1', text: 'Dear Ada' },
    { id: hasTwoNotes ? '2' : '1', text: 'Dear Grace' },
  ]

  return {
    key: names.slice,
    initial: { ...status.idle, drafts: {}, [names.data]: {} },
    cases: status.casesOf(types, {
      requested: ({ drafts }, { payload: { id, text } }) => ({ drafts: { ...drafts, [id]: text } }),
      succeeded: (slice, { payload: { id, text } }) => ({
        [names.data]: { ...slice[names.data], [id]: text },
        ...(replacesDraft && { drafts: { ...slice.drafts, [id]: text } }),
      }),
    }),
    effects: [{ types, endpoint, operator, debounceMs, writes: true }],
    inputs: edits.map((payload) => ({ type: types.requested, payload })),
    bug,
  }
}

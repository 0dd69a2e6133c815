import { exploreBoth } from '../../test/exploreBoth'
import { deepLinkEpic as recipe } from './deepLinkEpic'
import { deepLinkEpic as twin } from './deepLinkEpic.broken'
import { closed, deepLinkSlice, linkFollowed, loaded, opened, signedIn } from './deepLinkSlice'

/** The link that is still to be opened, if there is one. It notes an opening of any other. */
function wanted(state = { id: null, wasUnwanted: false }, { type, payload }) {
  if (type === linkFollowed.type) return { ...state, id: payload }
  if (type === closed.type) return { ...state, id: null }
  if (type === opened.type) return { id: null, wasUnwanted: payload.id !== state.id }
  return state
}

exploreBoth({
  recipe,
  twin,
  reducer: { deepLink: deepLinkSlice.reducer, wanted },
  actions: [
    linkFollowed('apples'),
    linkFollowed('bread'),
    () => loaded(['apples', 'bread'].map((id) => ({ id, name: id }))),
    signedIn(),
    closed(),
  ],
  invariant: ({ wanted }) => !wanted.wasUnwanted,
  // A link is left waiting only for what never came.
  settled: ({ deepLink, wanted }) => !(wanted.id && deepLink.isSignedIn && deepLink.products),
  kind: 'settled',
  needs: 3,
})

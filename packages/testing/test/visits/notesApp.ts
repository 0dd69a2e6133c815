// The app of the saved visits, with three bugs: a race, a stuck flag and a lost write.
import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, from, of } from 'rxjs'
import { catchError, map, mergeMap, switchMap } from 'rxjs/operators'

const initial = { ids: [1, 2, 3], note: null, tags: [], isLoadingTags: false }

export function reducer(state = initial, { type, payload }) {
  if (type === 'noteLoaded') return { ...state, note: payload }
  if (type === 'tagsOpened') return { ...state, isLoadingTags: true }
  if (type === 'tagsLoaded') return { ...state, tags: payload, isLoadingTags: false }
  return type === 'deleted' ? { ...state, ids: state.ids.filter((id) => id !== payload) } : state
}

const send = (url, method = 'GET') =>
  fetch(url, { method }).then((response) => {
    if (!response.ok) throw new Error(`HTTP ${response.status}`)
    return response.json()
  })

/** Used unless the app's dependencies have an `api`, so that a visit can be saved with either. */
const httpApi = {
  getNote: (id) => send(`/notes/${id}`),
  getTags: () => send('/tags'),
  deleteNote: (id) => send(`/notes/${id}`, 'DELETE'),
}

const apiOf = (dependencies) => dependencies?.api ?? httpApi

// The race: an older note can replace a newer one.
const noteEpic = (action$, _state$, dependencies) =>
  action$.pipe(
    ofType('noteClicked'),
    mergeMap(({ payload }) =>
      from(apiOf(dependencies).getNote(payload)).pipe(
        map((note) => ({ type: 'noteLoaded', payload: note })),
        catchError(() => of({ type: 'noteFailed' })),
      ),
    ),
  )

// The stuck flag: nothing tells the reducer of a failure.
const tagsEpic = (action$, _state$, dependencies) =>
  action$.pipe(
    ofType('tagsOpened'),
    switchMap(() =>
      from(apiOf(dependencies).getTags()).pipe(
        map((tags) => ({ type: 'tagsLoaded', payload: tags })),
        catchError(() => EMPTY),
      ),
    ),
  )

// The lost write: a second delete drops the first one's reply.
const deleteEpic = (action$, _state$, dependencies) =>
  action$.pipe(
    ofType('deleteClicked'),
    switchMap(({ payload }) =>
      from(apiOf(dependencies).deleteNote(payload)).pipe(
        map(() => ({ type: 'deleted', payload })),
        catchError(() => of({ type: 'deleteFailed' })),
      ),
    ),
  )

export const epic = combineEpics(noteEpic, tagsEpic, deleteEpic)

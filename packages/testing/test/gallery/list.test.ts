import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, from, of } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import { catchError, filter, map, mergeMap, switchMap, takeUntil } from 'rxjs/operators'
import { describe } from 'vitest'
import { auditExhibit } from './auditExhibit.ts'

const paged = (page) => ({ type: 'paged', page })
const signedOut = { type: 'signedOut' }

const getPage = ({ page }) =>
  ajax.getJSON(`/rows?page=${page}`).pipe(map((rows) => ({ type: 'listed', rows })))
const getPageOrFail = (action) => getPage(action).pipe(catchError(() => of({ type: 'failed' })))
const loadEpic = (action$) => action$.pipe(ofType('paged'), switchMap(getPageOrFail))

function reducer(state = { rows: [], isLoading: false }, action) {
  if (action.type === 'paged') return { ...state, isLoading: true }
  if (action.type === 'listed') return { rows: action.rows, isLoading: false }
  if (action.type === 'failed') return { ...state, isLoading: false }
  return action.type === 'signedOut' ? { rows: [], isLoading: false } : state
}

const list = {
  reducer,
  network: { 'GET /rows': ({ query }) => ({ body: [`row of page ${query.page}`] }) },
  actions: [paged(1), paged(2)],
  corrected: loadEpic,
}

describe('an older page wins', () => {
  auditExhibit({
    ...list,
    kind: 'race',
    id: 'race:paged:GET /rows',
    needs: 2,
    says: /page=1 can land after the reply to GET \/rows\?page=2[^]*switchMap/,
    broken: (action$) => action$.pipe(ofType('paged'), mergeMap(getPageOrFail)),
  })
})

describe('a list lands after sign-out', () => {
  auditExhibit({
    ...list,
    actions: [paged(1), signedOut],
    kind: 'race',
    id: 'race:paged:GET /rows:overtaken',
    needs: 2,
    says: /can land after signedOut[^]*takeUntil/,
    broken: loadEpic,
    corrected: (action$) =>
      action$.pipe(
        ofType('paged'),
        switchMap((action) =>
          getPageOrFail(action).pipe(takeUntil(action$.pipe(ofType('signedOut')))),
        ),
      ),
  })
})

describe('a failure is not caught', () => {
  auditExhibit({
    ...list,
    kind: 'crash',
    id: 'crash:paged:GET /rows',
    needs: 1,
    says: /When GET \/rows\?page=\d failed, the epic threw AjaxError/,
    broken: (action$) => action$.pipe(ofType('paged'), switchMap(getPage)),
  })
})

describe('a failure is swallowed, and leaves the flag on', () => {
  auditExhibit({
    ...list,
    kind: 'stuck',
    id: 'stuck:paged:GET /rows:failed',
    needs: 1,
    says: /isLoading is still true.* failed/,
    broken: (action$) =>
      action$.pipe(
        ofType('paged'),
        switchMap((action) => getPage(action).pipe(catchError(() => EMPTY))),
      ),
  })
})

describe('catchError on the outer pipe leaves the next load hanging', () => {
  auditExhibit({
    ...list,
    kind: 'stuck',
    id: 'stuck:paged:GET /rows:ended',
    needs: 2,
    says: /move catchError inside/,
    broken: (action$) =>
      action$.pipe(
        ofType('paged'),
        switchMap(getPage),
        catchError(() => of({ type: 'failed' })),
      ),
  })
})

describe('a filter skips the request, but the reducer has set the flag', () => {
  auditExhibit({
    ...list,
    actions: [paged(0), paged(1)],
    kind: 'stuck',
    id: 'stuck:paged:unsent',
    needs: 1,
    says: /no request was sent/,
    broken: (action$) => loadEpic(action$.pipe(filter(({ page }) => page > 0))),
    corrected: (action$) =>
      action$.pipe(
        ofType('paged'),
        switchMap((action) =>
          action.page > 0 ? getPageOrFail(action) : of({ type: 'listed', rows: [] }),
        ),
      ),
  })
})

const removing = (flatten, send) => (action$) =>
  action$.pipe(
    ofType('removeClicked'),
    flatten(({ id }) =>
      from(send(`/rows/${id}`)).pipe(
        map(() => ({ type: 'removed', id })),
        catchError(() => EMPTY),
      ),
    ),
  )
const viaAjax = (url) => ajax.delete(url)
const viaFetch = (url) => fetch(url, { method: 'DELETE' })
const whileListed = (action) => (rows) => rows[action.id] && action

const table = {
  reducer: (rows = { 1: { stars: 0 }, 2: { stars: 0 } }, { type, id }) =>
    type === 'removed' ? { ...rows, [id]: undefined } : rows,
  network: { 'DELETE /rows/:id': { status: 204 }, 'POST /rows/:id/stars': { status: 204 } },
  actions: [1, 2].map((id) => whileListed({ type: 'removeClicked', id })),
}

describe('switchMap cancels a delete', () => {
  auditExhibit({
    ...table,
    kind: 'lostWrite',
    id: 'lostWrite:removeClicked:DELETE /rows/:id',
    needs: 2,
    says: 'DELETE /rows/1 was cancelled because DELETE /rows/2 began',
    broken: removing(switchMap, viaAjax),
    corrected: removing(mergeMap, viaAjax),
  })
})

describe("switchMap cannot cancel a delete's promise, and drops its reply", () => {
  auditExhibit({
    ...table,
    kind: 'lostWrite',
    id: 'lostWrite:removeClicked:DELETE /rows/:id',
    doubts: [['silentFailure', 'silentFailure:removeClicked:DELETE /rows/:id']],
    needs: 2,
    says: /DELETE \/rows\/\d reaches nobody/,
    broken: removing(switchMap, viaFetch),
    corrected: removing(mergeMap, viaFetch),
  })
})

describe('a reducer meets a row that was deleted meanwhile', () => {
  const starEpic = (action$) =>
    action$.pipe(
      ofType('starClicked'),
      mergeMap(({ id }) =>
        ajax.post(`/rows/${id}/stars`).pipe(
          map(() => ({ type: 'starred', id })),
          catchError(() => EMPTY),
        ),
      ),
    )
  const starring = (star) => ({
    reducer: (rows, action) =>
      action.type === 'starred'
        ? { ...rows, [action.id]: star(rows[action.id]) }
        : table.reducer(rows, action),
  })

  auditExhibit({
    ...table,
    epic: combineEpics(starEpic, removing(mergeMap, viaAjax)),
    actions: [whileListed({ type: 'starClicked', id: 1 }), ...table.actions],
    kind: 'crash',
    id: 'crash:starClicked:POST /rows/:id/stars:throws',
    needs: 2,
    says: 'When POST /rows/1/stars was answered, the reducer threw TypeError',
    broken: starring((row) => ({ stars: row.stars + 1 })),
    corrected: starring((row) => row && { stars: row.stars + 1 }),
  })
})

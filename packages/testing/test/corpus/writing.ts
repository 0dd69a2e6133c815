import { combineEpics, ofType } from 'redux-observable'
import { EMPTY, concat, defer, merge, of, timer } from 'rxjs'
import { ajax } from 'rxjs/ajax'
import {
  auditTime,
  catchError,
  concatMap,
  debounceTime,
  exhaustMap,
  filter,
  groupBy,
  map,
  mergeMap,
  retryWhen,
  startWith,
  takeUntil,
} from 'rxjs/operators'

const JSON_HEADERS = { 'Content-Type': 'application/json' }

const send = (method, url, body, headers = {}) =>
  defer(() =>
    fetch(url, {
      method,
      headers: { ...JSON_HEADERS, ...headers },
      body: JSON.stringify(body),
    }).then((response) => {
      if (!response.ok) throw new Error(`HTTP ${response.status}`)
      return response.status === 204 ? null : response.json()
    }),
  )

const omit = (object, key) =>
  Object.fromEntries(Object.entries(object).filter(([name]) => name !== key))

const STAR_SET = 'STAR_SET'
const STAR_COMMIT = 'STAR_COMMIT'
const STAR_ROLLBACK = 'STAR_ROLLBACK'

const toggleStar = (id) => (state) =>
  state.saving[id] ? undefined : { type: STAR_SET, id, starred: !state.starred[id] }

const optimisticStars = {
  reducer: (state = { starred: { r1: false, r2: true }, saving: {}, notice: null }, action) => {
    switch (action.type) {
      case STAR_SET:
        return {
          starred: { ...state.starred, [action.id]: action.starred },
          saving: { ...state.saving, [action.id]: true },
          notice: null,
        }
      case STAR_COMMIT:
        return { ...state, saving: omit(state.saving, action.id) }
      case STAR_ROLLBACK:
        return {
          starred: { ...state.starred, [action.id]: action.starred },
          saving: omit(state.saving, action.id),
          notice: 'A star could not be saved',
        }
      default:
        return state
    }
  },
  epic: (action$) =>
    action$.pipe(
      ofType(STAR_SET),
      mergeMap(({ id, starred }) =>
        ajax({ method: starred ? 'PUT' : 'DELETE', url: `/api/stars/${id}` }).pipe(
          map(() => ({ type: STAR_COMMIT, id })),
          catchError(() => of({ type: STAR_ROLLBACK, id, starred: !starred })),
        ),
      ),
    ),
  network: { 'PUT /api/stars/:id': { status: 204 }, 'DELETE /api/stars/:id': { status: 204 } },
  actions: [toggleStar('r1'), toggleStar('r2')],
}

const autosave = {
  reducer: (
    state = { text: '', revision: 0, savedRevision: 0, isSaving: false, saveError: null },
    action,
  ) => {
    switch (action.type) {
      case 'note/edited':
        return { ...state, text: action.text, revision: state.revision + 1 }
      case 'note/saveBegan':
        return { ...state, isSaving: true, saveError: null }
      case 'note/saved':
        return { ...state, isSaving: false, savedRevision: action.revision }
      case 'note/saveFailed':
        return { ...state, isSaving: false, saveError: action.message }
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    merge(
      action$.pipe(ofType('note/edited'), debounceTime(800)),
      action$.pipe(ofType('note/saveClicked')),
    ).pipe(
      concatMap(() => {
        const { text, revision, savedRevision } = state$.value
        if (revision === savedRevision) return EMPTY
        return send('PUT', '/api/note', { text, revision }).pipe(
          map(() => ({ type: 'note/saved', revision })),
          catchError((error) => of({ type: 'note/saveFailed', message: error.message })),
          startWith({ type: 'note/saveBegan' }),
        )
      }),
    ),
  network: { 'PUT /api/note': { status: 204 } },
  actions: [
    { type: 'note/edited', text: 'Buy milk' },
    { type: 'note/edited', text: 'Buy milk and eggs' },
    { type: 'note/saveClicked' },
  ],
}

const rowAction = (type, id, phase) => (state) =>
  state.rows[id] && state.rows[id].phase === phase ? { type, id } : undefined

const undoableDelete = {
  preloadedState: {
    rows: { t1: { title: 'Paint', phase: 'shown' }, t2: { title: 'Sand', phase: 'shown' } },
    error: null,
  },
  reducer: (state = { rows: {}, error: null }, action) => {
    const withPhase = (phase) => ({
      ...state.rows,
      [action.id]: { ...state.rows[action.id], phase },
    })
    switch (action.type) {
      case 'BIN':
        return { rows: withPhase('binned'), error: null }
      case 'OOPS':
        return { ...state, rows: withPhase('shown') }
      case 'PURGE':
        return { ...state, rows: withPhase('deleting') }
      case 'PURGED':
        return { ...state, rows: omit(state.rows, action.id) }
      case 'PURGE_REFUSED':
        return { rows: withPhase('shown'), error: 'A task could not be deleted' }
      default:
        return state
    }
  },
  epic: combineEpics(
    (action$) =>
      action$.pipe(
        ofType('BIN'),
        mergeMap(({ id }) =>
          timer(4000).pipe(
            map(() => ({ type: 'PURGE', id })),
            takeUntil(
              action$.pipe(
                ofType('OOPS'),
                filter((undo) => undo.id === id),
              ),
            ),
          ),
        ),
      ),
    (action$, state$, { api }) =>
      action$.pipe(
        ofType('PURGE'),
        mergeMap(({ id }) =>
          api.deleteTask(id).pipe(
            map(() => ({ type: 'PURGED', id })),
            catchError(() => of({ type: 'PURGE_REFUSED', id })),
          ),
        ),
      ),
  ),
  dependencies: ({ respond }) => ({ api: { deleteTask: (id) => respond({ id }) } }),
  actions: [
    rowAction('BIN', 't1', 'shown'),
    rowAction('BIN', 't2', 'shown'),
    rowAction('OOPS', 't1', 'binned'),
    rowAction('OOPS', 't2', 'binned'),
  ],
}

const compose = (text) => (state) => ({
  type: 'outbox:add',
  key: `m${state.messages.length + 1}`,
  text,
})

const outbox = {
  reducer: (state = { messages: [] }, action) => {
    const mark = (status) => ({
      messages: state.messages.map((message) =>
        message.key === action.key ? { ...message, status } : message,
      ),
    })
    switch (action.type) {
      case 'outbox:add':
        return {
          messages: [...state.messages, { key: action.key, text: action.text, status: 'sending' }],
        }
      case 'outbox:again':
        return mark('sending')
      case 'outbox:ack':
        return mark('sent')
      case 'outbox:nack':
        return mark('failed')
      default:
        return state
    }
  },
  epic: (action$) =>
    action$.pipe(
      ofType('outbox:add', 'outbox:again'),
      concatMap(({ key, text }) =>
        ajax.post('/api/messages', { text }, { ...JSON_HEADERS, 'Idempotency-Key': key }).pipe(
          retryWhen((error$) =>
            error$.pipe(
              mergeMap((error, attempt) => {
                if (attempt >= 2 || (error.status > 0 && error.status < 500)) throw error
                return timer(1000 * 2 ** attempt)
              }),
            ),
          ),
          map(() => ({ type: 'outbox:ack', key })),
          catchError(() => of({ type: 'outbox:nack', key })),
        ),
      ),
    ),
  network: { 'POST /api/messages': ({ body }) => ({ status: 201, body }) },
  actions: [
    compose('Hello'),
    compose('On my way'),
    (state) => {
      const failed = state.messages.find(({ status }) => status === 'failed')
      return failed && { type: 'outbox:again', key: failed.key, text: failed.text }
    },
  ],
}

const freshCheckout = {
  basket: 1,
  step: 'address',
  postcode: null,
  quote: null,
  busy: false,
  order: null,
  error: null,
}

const checkoutWizard = {
  reducer: (state = freshCheckout, action) => {
    switch (action.type) {
      case 'ADDRESS_ENTERED':
        return {
          ...state,
          step: 'review',
          postcode: action.postcode,
          quote: null,
          busy: true,
          error: null,
        }
      case 'QUOTED':
        return { ...state, quote: action.quote, busy: false }
      case 'QUOTE_FAILED':
        return { ...state, step: 'address', busy: false, error: 'No shipping price is available' }
      case 'WENT_BACK':
        return { ...state, step: 'address', quote: null, busy: false, error: null }
      case 'CONFIRMED':
        return { ...state, step: 'placing', busy: true, error: null }
      case 'PLACED':
        return { ...state, step: 'thanks', busy: false, order: action.order }
      case 'NOT_PLACED':
        return { ...state, step: 'retry', busy: false, error: 'The order was not confirmed' }
      case 'SHOP_AGAIN':
        return { ...freshCheckout, basket: state.basket + 1 }
      default:
        return state
    }
  },
  epic: combineEpics(
    (action$, state$, { shop }) =>
      action$.pipe(
        ofType('ADDRESS_ENTERED'),
        mergeMap(({ postcode }) =>
          defer(() => shop.getQuote(postcode)).pipe(
            map((quote) => ({ type: 'QUOTED', quote })),
            catchError(() => of({ type: 'QUOTE_FAILED' })),
            takeUntil(action$.pipe(ofType('WENT_BACK'))),
          ),
        ),
      ),
    (action$, state$, { shop }) =>
      action$.pipe(
        ofType('CONFIRMED'),
        exhaustMap(() => {
          const { basket, postcode } = state$.value
          return shop.createOrder({ idempotencyKey: `basket-${basket}`, postcode }).then(
            (order) => ({ type: 'PLACED', order }),
            () => ({ type: 'NOT_PLACED' }),
          )
        }),
      ),
  ),
  dependencies: ({ respondAsync }) => ({
    shop: {
      getQuote: (postcode) => respondAsync({ postcode, cents: postcode.length * 150 }),
      createOrder: ({ idempotencyKey }) =>
        respondAsync({ reference: `order-for-${idempotencyKey}` }),
    },
  }),
  actions: [
    ...['N1', 'EH12'].map(
      (postcode) => (state) =>
        state.step === 'address' ? { type: 'ADDRESS_ENTERED', postcode } : undefined,
    ),
    (state) => (state.step === 'review' ? { type: 'WENT_BACK' } : undefined),
    (state) =>
      state.quote && ['review', 'retry'].includes(state.step) ? { type: 'CONFIRMED' } : undefined,
    (state) => (state.step === 'thanks' ? { type: 'SHOP_AGAIN' } : undefined),
  ],
}

const PARTS = [1, 2, 3]
const isUploading = (state, name) =>
  Boolean(state.files[name]) && state.files[name].status === 'uploading'

const chunkedUploads = {
  reducer: (state = { files: {}, started: 0 }, action) => {
    const patch = (fields) => ({
      ...state,
      files: { ...state.files, [action.name]: { ...state.files[action.name], ...fields } },
    })
    switch (action.type) {
      case 'UPLOAD_START':
        return { ...patch({ status: 'uploading', percent: 0 }), started: state.started + 1 }
      case 'UPLOAD_PROGRESS':
        return patch({ percent: action.percent })
      case 'UPLOAD_DONE':
        return patch({ status: 'done' })
      case 'UPLOAD_ERROR':
        return patch({ status: 'failed' })
      case 'UPLOAD_CANCEL':
        return patch({ status: 'cancelled', percent: 0 })
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    action$.pipe(
      ofType('UPLOAD_START'),
      mergeMap(({ name }) => {
        const uploadId = state$.value.started
        const parts = PARTS.map((part) =>
          ajax
            .put(`/api/uploads/${uploadId}/parts/${part}`, { name, of: PARTS.length }, JSON_HEADERS)
            .pipe(
              map(() => ({
                type: 'UPLOAD_PROGRESS',
                name,
                percent: Math.round((100 * part) / PARTS.length),
              })),
            ),
        )
        return concat(...parts, of({ type: 'UPLOAD_DONE', name })).pipe(
          catchError(() => of({ type: 'UPLOAD_ERROR', name })),
          takeUntil(
            action$.pipe(
              ofType('UPLOAD_CANCEL'),
              filter((cancel) => cancel.name === name),
            ),
          ),
        )
      }),
    ),
  network: { 'PUT /api/uploads/:id/parts/:part': { status: 204 } },
  actions: ['cv.pdf', 'photo.png'].flatMap((name) => [
    (state) => (isUploading(state, name) ? undefined : { type: 'UPLOAD_START', name }),
    (state) => (isUploading(state, name) ? { type: 'UPLOAD_CANCEL', name } : undefined),
  ]),
}

const cartQuantities = {
  reducer: (state = { confirmed: { tea: 1, jam: 1 }, pending: {}, errors: {} }, action) => {
    const { sku, quantity } = action
    switch (action.type) {
      case 'cart/quantityChosen':
        return {
          ...state,
          pending: { ...state.pending, [sku]: quantity },
          errors: omit(state.errors, sku),
        }
      case 'cart/quantityStored':
        return {
          ...state,
          confirmed: { ...state.confirmed, [sku]: quantity },
          pending: state.pending[sku] === quantity ? omit(state.pending, sku) : state.pending,
        }
      case 'cart/quantityRefused':
        return state.pending[sku] === quantity
          ? {
              ...state,
              pending: omit(state.pending, sku),
              errors: { ...state.errors, [sku]: 'Not saved' },
            }
          : state
      default:
        return state
    }
  },
  epic: (action$, state$) =>
    action$.pipe(
      ofType('cart/quantityChosen'),
      groupBy(({ sku }) => sku),
      mergeMap((chosen$) =>
        chosen$.pipe(
          concatMap(({ sku }) => {
            const quantity = state$.value.pending[sku]
            if (quantity === undefined) return EMPTY
            return send('PUT', `/api/cart/${sku}`, { quantity }).pipe(
              map(() => ({ type: 'cart/quantityStored', sku, quantity })),
              catchError(() => of({ type: 'cart/quantityRefused', sku, quantity })),
            )
          }),
        ),
      ),
    ),
  network: { 'PUT /api/cart/:sku': ({ body }) => ({ body }) },
  actions: [
    { type: 'cart/quantityChosen', sku: 'tea', quantity: 2 },
    { type: 'cart/quantityChosen', sku: 'tea', quantity: 5 },
    { type: 'cart/quantityChosen', sku: 'jam', quantity: 3 },
  ],
}

const readReceipts = {
  reducer: (state = { seen: [], unsynced: [], offline: false }, action) => {
    switch (action.type) {
      case 'GLANCED':
        return state.seen.includes(action.id)
          ? state
          : { ...state, seen: [...state.seen, action.id], unsynced: [...state.unsynced, action.id] }
      case 'FLUSHED':
        return {
          ...state,
          unsynced: state.unsynced.filter((id) => !action.ids.includes(id)),
          offline: false,
        }
      case 'FLUSH_BOUNCED':
        return { ...state, offline: true }
      default:
        return state
    }
  },
  epic: (action$, state$, { inbox }) =>
    merge(
      action$.pipe(ofType('GLANCED'), auditTime(500)),
      action$.pipe(ofType('FLUSH_BOUNCED'), auditTime(5000)),
    ).pipe(
      concatMap(() => {
        const ids = state$.value.unsynced
        if (ids.length === 0) return EMPTY
        return inbox.updateReadMarks(ids).pipe(
          map(() => ({ type: 'FLUSHED', ids })),
          catchError(() => of({ type: 'FLUSH_BOUNCED' })),
        )
      }),
    ),
  dependencies: ({ respond }) => ({
    inbox: { updateReadMarks: (ids) => respond({ updated: ids.length }) },
  }),
  actions: [11, 12, 13, 14].map((id) => ({ type: 'GLANCED', id })),
}

export const writing = {
  'optimistic stars that roll back, locked while saving': optimisticStars,
  'a debounced autosave that sends one revision at a time': autosave,
  'a delete that waits for an undo': undoableDelete,
  'an outbox that retries in order with idempotency keys': outbox,
  'a checkout wizard with a back button': checkoutWizard,
  'uploads in parts, with progress and a cancel button': chunkedUploads,
  'cart quantities that skip to the latest choice': cartQuantities,
  'read receipts sent in batches until they are accepted': readReceipts,
}

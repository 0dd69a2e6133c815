import { strict as assert } from 'node:assert'
import { explore } from '@epickit/testing'
import { expect, test } from 'vitest'
import { effort, neverOverlap, noTimeout } from '../../test/exploration.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { actions, makeSearch, selectors } from '../../test/searchFixture.ts'
import { copied, restored, wiped, withRestore } from '../../test/withRestore.ts'

const { selectText, selectFilters, selectStatus, selectItems, selectError } = selectors

/** Three pages of two, each repeating an item of the page before. Nothing matches "none". */
function pageFor({ query, filters, cursor = 0 }) {
  const item = (rank) => ({ id: `${query}/${filters.aisle}/${rank}` })
  if (query === 'none') return { items: [] }
  return { items: [item(cursor), item(cursor + 1)], nextCursor: cursor < 2 ? cursor + 1 : null }
}

/** A search as it was saved: on its way, and with its first page. */
const { reducer } = makeSearch()
const request = { query: 'pear', filters: {} }
const saved = reducer(undefined, actions.queryChanged('pear'))
const savedWithPage = reducer(saved, actions.answered({ request, page: pageFor(request) }))

function invariant(state) {
  const [query, status] = [selectText(state).trim(), selectStatus(state)]
  const ids = selectItems(state).map(({ id }) => id)

  assert.equal(status === 'idle', query === '')
  assert.equal(status === 'tooShort', query.length > 0 && query.length < 3)
  assert.equal(status === 'error', selectError(state) !== undefined)
  if (query.length < 3) assert.deepEqual(ids, [])
  if (status === 'empty') assert.deepEqual([query, ids], ['none', []])
  if (status === 'success') assert.ok(ids.length > 0 && !selectors.selectIsStale(state))
  if (!selectors.selectIsStale(state)) {
    assert.deepEqual(
      ids,
      ids.map((_, rank) => `${query}/${selectFilters(state).aisle}/${rank}`),
    )
  }
}

function settled(state, run) {
  const calls = run.callsTo('api')

  assert.notEqual(selectStatus(state), 'loading')
  assert.deepEqual(run.pendingTimers, [])
  assert.ok(neverOverlap(calls))
  for (const { args, startedAt, endedAt } of calls) {
    const during = run.states.filter(({ at }) => at > startedAt && at < endedAt)
    assert.ok(during.every((logged) => selectText(logged.state).trim() === args[0].query))
  }
  // No answer comes out of a cache that a reset or a refresh should have emptied.
  const emptiers = [wiped(), loggedOut, actions.refreshed, actions.revalidated]
  let sent = []
  for (const { action } of run.actions) {
    if (emptiers.some(({ type }) => type === action.type)) sent = []
    if (actions.sent.match(action)) sent.push(action.payload.request.query)
    if (actions.answered.match(action)) assert.ok(sent.includes(action.payload.request.query))
  }
}

test(
  'in any order of keys, replies, resets and restored states, the results are those of the current search',
  noTimeout,
  () => {
    const search = makeSearch({ resetOn: loggedOut, cache: { maxEntries: 2 } })
    const result = explore({
      epic: search.epic,
      reducer: withRestore({ search: search.reducer }),
      dependencies: ({ respond }) => ({
        api: (request) => respond(pageFor(request), { mayFail: true }),
      }),
      actions: [
        ...['ap', 'app', 'app ', 'apple', 'none'].map((text) => actions.queryChanged(text)),
        ...[{}, { aisle: 3 }].map((filters) => actions.filtersChanged(filters)),
        ...[actions.submitted(), actions.refreshed(), actions.cleared(), loggedOut()],
        actions.revalidated(),
        ...[actions.nextPageRequested(), actions.nextPageRequested()],
        ...[wiped(), copied(), restored({ search: saved }), restored({ search: savedWithPage })],
        actions.searched({ query: 'apple', filters: { aisle: 3 } }),
      ],
      invariant,
      settled,
      ...effort,
    })

    expect(result).toEqual(effort)
  },
)

const edited = { id: 1, isEdited: true }

/** Three pages of two. The server has had each write by the time its action is dispatched. */
function pageOfRows({ cursor = 0 }, { user, writes }) {
  const items = [cursor, cursor + 1]
    .filter((id) => id !== 2 || !writes.removed)
    .map((id) => ({ ...(id === 1 && writes.changed ? edited : { id }), user }))
  return { items, nextCursor: cursor < 4 ? cursor + 2 : null }
}

/** Each sign-in is a new user's, who is numbered. A negative number has signed out. */
function user(number = 1, { type }) {
  return type === 'signInToggled' ? (number > 0 ? -number : 1 - number) : number
}

function writes(made: any = {}, action) {
  if (actions.itemChanged.match(action)) return { ...made, changed: true }
  return actions.itemRemoved.match(action) ? { ...made, removed: true } : made
}

test(
  'in any order of writes, revalidations, pages and sign-ins, no old item comes back and no row is lost',
  noTimeout,
  () => {
    const search = makeSearch({
      enabled: (state) => state.user > 0,
      fetchPage: (request, { state, dependencies }) =>
        dependencies.api(pageOfRows(request, state), state.user),
    })
    const result = explore({
      epic: search.epic,
      reducer: withRestore({ search: search.reducer, user, writes }),
      dependencies: ({ respond }) => ({ api: (page) => respond(page, { mayFail: true }) }),
      actions: [
        ...['apple', 'apple', 'pear'].map((text) => actions.queryChanged(text)),
        ...[actions.nextPageRequested(), actions.nextPageRequested()],
        ...[actions.revalidated(), actions.itemChanged(edited), actions.itemRemoved(2)],
        ...[{ type: 'signInToggled' }, { type: 'signInToggled' }, copied()],
      ],
      invariant(state, action) {
        const items: any[] = selectItems(state)
        const rows = [0, 1, 2, 3, 4, 5].filter((id) => id !== 2 || !state.writes.removed)

        assert.deepEqual(
          items.map(({ id }) => id),
          rows.slice(0, items.length),
        )
        if (state.writes.changed) assert.ok(items.every((it) => it.id !== 1 || it.isEdited))
        if (state.user < 0) assert.notEqual(search.selectors.selectStatus(state), 'loading')
        if (actions.answered.match(action)) {
          assert.ok(action.payload.page.items.every((it: any) => it.user === state.user))
        }
      },
      settled(state, run) {
        assert.notEqual(search.selectors.selectStatus(state), 'loading')
        assert.deepEqual(run.pendingTimers, [])
        assert.ok(neverOverlap(run.callsTo('api')))
        assert.ok(run.callsTo('api').every(({ args }) => args[1] > 0))
        // Only a removal, or the answer to another query, makes the list shorter.
        run.actions.forEach(({ action }, index) => {
          const [before, after] = [run.states[index].state, run.states[index + 1]?.state ?? state]
          if (!actions.answered.match(action) || selectors.selectIsStale(before)) return
          assert.ok(selectItems(after).length >= selectItems(before).length)
        })
      },
      ...effort,
    })

    expect(result).toEqual(effort)
  },
)

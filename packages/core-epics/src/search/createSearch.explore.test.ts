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
  let sent = []
  for (const { action } of run.actions) {
    if ([wiped().type, loggedOut.type, actions.refreshed.type].includes(action.type)) sent = []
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

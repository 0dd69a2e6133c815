import { strict as assert } from 'node:assert'
import { explore } from '@epickit/testing'
import { expect, test } from 'vitest'
import { effort, neverOverlap, noTimeout } from '../../test/exploration.ts'
import { loggedOut } from '../../test/fixtures.ts'
import { actions, makeSearch, selectors } from '../../test/searchFixture.ts'

const { selectText, selectFilters, selectStatus, selectItems, selectError } = selectors

/** Three pages of two, each repeating an item of the page before. Nothing matches "none". */
function pageFor({ query, filters, cursor = 0 }) {
  const item = (rank) => ({ id: `${query}/${filters.aisle}/${rank}` })
  if (query === 'none') return { items: [] }
  return { items: [item(cursor), item(cursor + 1)], nextCursor: cursor < 2 ? cursor + 1 : null }
}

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
}

test(
  'in any order of keys and replies, the results are those of the current search',
  noTimeout,
  () => {
    const search = makeSearch({ resetOn: loggedOut, cache: { maxEntries: 2 } })
    const result = explore({
      epic: search.epic,
      reducer: { search: search.reducer },
      dependencies: ({ respond }) => ({
        api: (request) => respond(pageFor(request), { mayFail: true }),
      }),
      actions: [
        ...['ap', 'app', 'app ', 'apple', 'none'].map((text) => actions.queryChanged(text)),
        ...[{}, { aisle: 3 }].map((filters) => actions.filtersChanged(filters)),
        ...[actions.submitted(), actions.refreshed(), actions.cleared(), loggedOut()],
        ...[actions.nextPageRequested(), actions.nextPageRequested()],
      ],
      invariant,
      settled,
      ...effort,
    })

    expect(result).toEqual(effort)
  },
)

import type { Choices } from './createChoices.ts'
import type { ActionTypes, Cases, Effect, Endpoint, Feature } from './types.ts'

/** Features that have no bearing on the flow, whose `effects` they may watch. All are correct. */
export function chooseDistractions(choices: Choices, effects: Effect[]): Feature[] {
  const distractions = {
    toasts: () => toasts(choices, effects),
    'an open long poll': () =>
      loader('inbox', { runsAtStart: true }, { afterMs: Infinity, answer: () => [] }),
    'a ticker': ticker,
    'an unrelated poll': () =>
      loader('health', { runsAtStart: true, everyMs: 7000 }, { answer: () => ({ isUp: true }) }),
    'orders that are "pending"': () =>
      loader('orders', { runsAtStart: choices.has('orders load at start') }, { answer: orders }),
    'another slice with data': settings,
  }
  return Object.entries(distractions)
    .filter(([topic]) => choices.has(topic, 4))
    .map(([, create]) => create())
}

const orders = () => [
  { id: 1, status: 'pending' },
  { id: 2, status: 'shipped' },
]

const typesOf = (key: string): ActionTypes => ({
  requested: `${key}/opened`,
  started: `${key}/started`,
  succeeded: `${key}/updated`,
  failed: `${key}/failed`,
})

function loader(
  key: string,
  timing: Pick<Effect, 'runsAtStart' | 'everyMs'>,
  reply: Pick<Endpoint, 'answer' | 'afterMs'>,
): Feature {
  const types = typesOf(key)
  const endpoint = { method: 'GET', path: `/${key}`, name: key, ...reply }
  return {
    key,
    initial: { latest: null },
    cases: { [types.succeeded]: (_slice, { payload }) => ({ latest: payload }) },
    effects: [{ types, endpoint, operator: 'switchMap', ...timing }],
    inputs: timing.runsAtStart ? [] : [{ type: types.requested }],
  }
}

function ticker(): Feature {
  const types = typesOf('clock')
  return {
    key: 'clock',
    initial: { ticks: 0 },
    cases: { [types.succeeded]: ({ ticks }) => ({ ticks: ticks + 1 }) },
    effects: [{ types, operator: 'switchMap', runsAtStart: true, everyMs: 3000 }],
    inputs: [],
  }
}

function settings(): Feature {
  return {
    key: 'settings',
    initial: { theme: 'light', teams: [1, 2].map((id) => ({ id, name: `Team ${id}` })) },
    cases: { 'settings/darkened': () => ({ theme: 'dark' }) },
    effects: [],
    inputs: [{ type: 'settings/darkened' }],
  }
}

function toasts(choices: Choices, effects: Effect[]): Feature {
  const key = choices.oneOf('toasts key', ['toasts', 'snacks'])
  const tellsSuccess = choices.has('toasts of success')
  const adding =
    (text: string): Cases[string] =>
    ({ shown }) => ({ shown: [...shown, { id: shown.length + 1, text }] })

  const cases: Cases = {}
  for (const { types, everyMs } of effects) {
    cases[types.failed] = adding('That did not work')
    if (tellsSuccess && !everyMs) cases[types.succeeded] = adding('Done')
  }
  return { key, initial: { shown: [] }, cases, effects: [], inputs: [] }
}

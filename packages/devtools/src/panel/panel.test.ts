import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { loadPreferences } from '../lab/preferences.ts'
import { createPanelReducer, panelEpic } from './createPanelStore.ts'

const closed = { type: 'closed' }
const input = (at) => ({ kind: 'action', at, from: 'input', action: { type: `at/${at}` } })

/** The app dispatches at 0 and at 150 ms. */
function simulatePanel(actions, lab = {}, untilMs = 1000) {
  return simulate<any>({
    epic: panelEpic as any,
    reducer: createPanelReducer(loadPreferences()) as any,
    dependencies: ({ cold, scheduler }) => ({
      extras: { controls: [] },
      read() {
        const events = [input(0), input(150)].filter(({ at }) => at <= scheduler.frame)
        return { events, firstId: 0, now: scheduler.frame, epics: [], recording: 'running' }
      },
      clear() {},
      restart() {},
      applyPreset: () => cold('-'),
      toFile: (kind, { runner }) => ({ fileName: `${kind}.js`, text: runner, warnings: ['Mind.'] }),
      download() {},
      savePreferences() {},
      ...lab,
    }),
    input: actions.map((action, index) => [100 + index * 100, action]),
    untilMs,
  })
}

test('one preset holds at a time, and closing mends the network and leaves no timer', () => {
  const run = simulatePanel([{ type: 'networkChosen', name: 'Offline' }, closed])

  expect(run.callsTo('applyPreset')).toMatchObject([
    { args: ['Normal'], startedAt: 0, endedAt: 100 },
    { args: ['Offline'], startedAt: 100, endedAt: 200 },
  ])
  expect(run.pendingTimers).toEqual([])
})

test('opening, Clear and closing restart nothing, and only its own button does', () => {
  const run = simulatePanel([{ type: 'cleared' }, { type: 'restartClicked' }, closed])

  expect(run.callsTo('clear')).toMatchObject([{ startedAt: 100 }])
  expect(run.callsTo('restart')).toMatchObject([{ startedAt: 200 }])
})

test("the app's switch is turned off as the panel closes", () => {
  const heard: boolean[] = []
  const controls = [{ label: 'Bug', onChange: (isOn) => heard.push(isOn) }]
  simulatePanel([{ type: 'switched', label: 'Bug', isOn: true }, closed], { extras: { controls } })

  expect(heard).toEqual([true, false])
})

test('saving downloads a test for the chosen runner, which is remembered', () => {
  const run = simulatePanel([
    { type: 'preferred', changes: { runner: 'jest' } },
    { type: 'saveClicked', kind: 'audit' },
  ])

  expect(run.callsTo('savePreferences')).toMatchObject([{ args: [{ runner: 'jest' }] }])
  expect(run.callsTo('download')).toMatchObject([{ args: ['audit.js', 'jest'] }])
  expect(run.state.panel).toMatchObject({
    pane: 'test',
    saved: { fileName: 'audit.js', warnings: ['Mind.'] },
  })
})

test('a save that fails says why, and the panel goes on', () => {
  const toFile = () => {
    throw new Error('Nothing is recorded yet')
  }
  const run = simulatePanel([{ type: 'saveClicked', kind: 'test' }], { toFile })

  expect(run.state.panel.problem).toBe('Saving failed. Error: Nothing is recorded yet')
  expect(run.state.timeline.live.now).toBe(1000)
})

test('time goes on behind a pause, and selecting pauses too', () => {
  const run = simulatePanel([{ type: 'selected', id: 0 }, { type: 'paused' }, { type: 'resumed' }])

  expect(run.stateAt(250).timeline).toMatchObject({
    selectedId: 0,
    frozen: { marks: { length: 1 } },
    live: { marks: { length: 2 } },
  })
  expect(run.state.timeline.frozen).toBeUndefined()
})

test('in a silence the state stays as it is, so nothing is drawn again', () => {
  const run = simulatePanel([], {}, 20_000)

  expect(run.state).toBe(run.stateAt(4000))
})

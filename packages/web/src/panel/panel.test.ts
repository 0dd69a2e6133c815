import { createRootEpic } from '@epickit/core-epics'
import { simulate } from '@epickit/testing'
import { expect, test } from 'vitest'
import { checkLabEpic } from './checkLabEpic.ts'
import { networkEpic } from './networkEpic.ts'
import { panelSlice } from './panelSlice.ts'
import { recordEpic } from './recordEpic.ts'
import { saveTestEpic } from './saveTestEpic.ts'
import { timelineActions } from './timeline/timelineActions.ts'
import { timelineReducer } from './timeline/timelineReducer.ts'

const { opened, closed, networkChosen, textbookSwitched, saveClicked } = panelSlice.actions

function simulatePanel(actions, labAnswer = '(y|)') {
  return simulate({
    epic: createRootEpic({ recordEpic, networkEpic, checkLabEpic, saveTestEpic }),
    reducer: { panel: panelSlice.reducer, timeline: timelineReducer },
    dependencies: ({ cold, scheduler }) => ({
      record: () => cold('-'),
      now: () => scheduler.frame,
      setNetwork() {},
      getNetworkLab: () => cold(labAnswer, { y: { available: true }, n: { available: false } }),
      toTest: (isTextbook) => `textbook: ${isTextbook}`,
      isFull: () => true,
      download() {},
    }),
    input: [opened(), ...actions].map((action, index) => [index * 100, action] as const),
    untilMs: 1000,
  })
}

test('Clear and the textbook switch each begin a new recording, and closing ends the last', () => {
  const run = simulatePanel([timelineActions.cleared(), textbookSwitched(true), closed()])
  expect(run.callsTo('record')).toMatchObject([
    { args: [false], startedAt: 0, endedAt: 100 },
    { args: [false], startedAt: 100, endedAt: 200 },
    { args: [true], startedAt: 200, endedAt: 300 },
  ])
  expect(run.pendingTimers).toEqual([])
})

test('closing the panel mends the network', () => {
  const run = simulatePanel([networkChosen('offline'), closed()])
  expect(run.callsTo('setNetwork').map(({ args }) => args[0])).toEqual(['offline', 'normal'])
})

test.each([
  ['(y|)', true],
  ['(n|)', false],
  ['#', true],
])('when asked about its lab the server says %s, so presets on offer is %s', (answer, expected) => {
  expect(simulatePanel([], answer).state.panel.hasNetworkLab).toBe(expected)
})

test('saving downloads a test of the search in use, and says if it is cut short', () => {
  const run = simulatePanel([textbookSwitched(true), saveClicked()])
  expect(run.callsTo('download')).toMatchObject([{ args: ['recorded.test.ts', 'textbook: true'] }])
  expect(run.state.panel).toMatchObject({ pane: 'test', saved: { wasFull: true } })
})

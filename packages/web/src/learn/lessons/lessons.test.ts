import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { openingOf } from '../run/openingOf.ts'
import { runEpic } from '../run/runEpic.ts'
import { readScenario, writeScenario } from '../run/scenarioUrl.ts'
import { deepLinkLesson } from './deepLinkLesson.ts'
import { lessons } from './lessons.ts'

/** Any scenario that a visitor can come to: the inputs are dragged, and then the replies on show. */
const scenariosOf = (lesson) => {
  const ms = (min) => fc.integer({ min, max: lesson.untilMs / 50 }).map((steps) => steps * 50)
  const edits = fc.array(fc.tuple(fc.nat(), fc.record({ afterMs: ms(1), fails: fc.boolean() })))
  return fc.tuple(fc.tuple(...lesson.inputs.map(() => ms(0))), edits).map(([inputTimes, edits]) => {
    const scenario = { inputTimes, replies: new Map() }
    for (const [nth, reply] of edits) {
      const { requests } = runEpic(lesson, lesson.recipe, scenario)
      if (requests.length > 0) scenario.replies.set(requests[nth % requests.length].label, reply)
    }
    return scenario
  })
}

describe.each(lessons)('$title', (lesson) => {
  const outcomeOf = (version, scenario) => lesson.outcomeOf(runEpic(lesson, version, scenario))

  test('opens on a scenario in which the twin goes wrong, and uses each of its replies', () => {
    const opening = openingOf(lesson)
    const labels = [lesson.recipe, lesson.twin].flatMap((version) =>
      runEpic(lesson, version, opening).requests.map(({ label }) => label),
    )

    expect(outcomeOf(lesson.recipe, opening).isWrong).toBe(false)
    expect(outcomeOf(lesson.twin, opening).isWrong).toBe(true)
    expect(labels).toEqual(expect.arrayContaining([...opening.replies.keys()]))
  })

  test('in any scenario the recipe is right, the twin is described, and the URL holds it all', () => {
    fc.assert(
      fc.property(scenariosOf(lesson), (scenario) => {
        expect(outcomeOf(lesson.recipe, scenario)).toMatchObject({ isWrong: false })
        expect(outcomeOf(lesson.twin, scenario).text).not.toMatch(/undefined|null|NaN/)
        expect(readScenario(lesson, writeScenario(scenario))).toEqual({ scenario })
      }),
      { seed: 1, numRuns: 25 },
    )
  })
})

test.each([
  ['inputs=0', 'This recipe has 2 inputs, and the link has 1.'],
  ['inputs=0,soon', '“soon” is not a whole number of milliseconds from 0 to 2500.'],
  ['inputs=0,', '“” is not a whole number of milliseconds from 0 to 2500.'],
  ['inputs=0,9999', '“9999” is not a whole number of milliseconds from 0 to 2500.'],
  ['inputs=0,0&reply=search(app):0', '“0” is not a whole number of milliseconds from 50 to 2500.'],
])('the link %s gives the opening scenario, and says why', (search, problem) => {
  expect(readScenario(lessons[0], search)).toEqual({ scenario: openingOf(lessons[0]), problem })
})

test('a link may fail a request without giving its time', () => {
  const { scenario } = readScenario(lessons[0], 'inputs=0,0&fail=search(apple)')

  expect([...scenario.replies]).toEqual([['search(apple)', { afterMs: 300, fails: true }]])
})

// The times are those of the link, the load, the sign-in, the close and the reload.
test.each([
  ['is closed unopened', [1500, 800, 1300, 2200, 1000], 'At 1.5 s'],
  ['opens only with a reload', [1500, 800, 1300, 4000, 3200], 'At 1.5 s'],
  ['waits to the end', [3500, 800, 1300, 2200, 3200], 'At 3.5 s'],
])("the deep link's twin is wrong if a link that follows the data %s", (_how, inputTimes, when) => {
  const run = runEpic(deepLinkLesson, deepLinkLesson.twin, { inputTimes, replies: new Map() })

  expect(deepLinkLesson.outcomeOf(run)).toEqual({
    isWrong: true,
    text: `${when} the link, the products and the sign-in are all there, but the modal does not open.`,
  })
})

import type { ReactNode } from 'react'
import { CopyButton } from './code/CopyButton.tsx'
import { RecipeCode } from './code/RecipeCode.tsx'
import { openingOf } from './run/openingOf.ts'
import { runEpic } from './run/runEpic.ts'
import { toTest } from './run/toTest.ts'
import type { Lesson } from './run/types.ts'
import { Timeline } from './timeline/Timeline.tsx'
import { useScenario } from './useScenario.ts'

export function LessonView({ lesson }: { lesson: Lesson }): ReactNode {
  const { scenario, problem, edit, hold } = useScenario(lesson)
  const runs = {
    recipe: runEpic(lesson, lesson.recipe, scenario),
    twin: runEpic(lesson, lesson.twin, scenario),
  }

  return (
    <>
      <header>
        <h1>{lesson.title}</h1>
        <p>{lesson.question}</p>
      </header>
      {problem && (
        <p className="problem" role="alert">
          This link’s scenario cannot be shown, so here is the usual one. {problem}
        </p>
      )}
      <div onPointerDown={hold} onKeyDown={hold}>
        <Timeline lesson={lesson} scenario={scenario} runs={runs} onEdit={edit} />
      </div>
      <div className="learn-actions">
        <CopyButton text={toTest(lesson, scenario, runs.recipe)} className="button primary">
          Copy as test
        </CopyButton>
        <button type="button" className="button" onClick={() => edit(openingOf(lesson))}>
          Reset
        </button>
        <p className="muted">
          Both epics below are run afresh on a TestScheduler with each change.
        </p>
      </div>
      <RecipeCode lesson={lesson} />
    </>
  )
}

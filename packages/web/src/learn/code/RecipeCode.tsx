import './code.css'
import { diffLines } from 'diff'
import { memo, type ReactNode } from 'react'
import type { Lesson } from '../run/types.ts'
import { CodeFile } from './CodeFile.tsx'

/** The recipe beside its twin, with the lines that differ marked. Memoised: a drag changes none of it. */
export const RecipeCode = memo(function RecipeCode({ lesson }: { lesson: Lesson }): ReactNode {
  const { recipe, twin, slice } = lesson

  return (
    <div className="code-files">
      <CodeFile
        name={`${slice.name}Epic.ts`}
        code={recipe.code}
        marked={linesOnlyIn(recipe.code, twin.code)}
      />
      <CodeFile
        name={`${slice.name}Epic.broken.ts`}
        code={twin.code}
        marked={linesOnlyIn(twin.code, recipe.code)}
        isBroken
      />
      <details>
        <summary>The slice that both use</summary>
        <CodeFile name={`${slice.name}Slice.ts`} code={slice.code} />
      </details>
    </div>
  )
})

/** For each line of `code`, whether `other` lacks it. */
function linesOnlyIn(code: string, other: string): boolean[] {
  return diffLines(other, code)
    .filter(({ removed }) => !removed)
    .flatMap(({ added, count }) => Array<boolean>(count).fill(added))
}

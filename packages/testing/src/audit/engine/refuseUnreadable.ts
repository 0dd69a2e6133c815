import { isObject } from '@epickit/probe/values/kinds.ts'
import { formatPath, partsOf, type Path } from '@epickit/probe/values/paths.ts'
import { ExplorationError } from '../../explore/ExplorationError.ts'
import type { Search } from '../../explore/Search.ts'
import { describeError } from '../../run/describeActivity.ts'
import type { RunTrace } from '../../run/RunTrace.ts'
import { MAX_DEPTH } from '../guesses/limits.ts'

/**
 * The rules read every part of a trace, even those that the app never does. If the search throws on a
 * getter or a revoked Proxy, this says where that is. To pass over it would hide the values beside it.
 */
export function* refuseUnreadable<Result>(search: Search<Result>): Search<Result> {
  let latest: RunTrace<unknown> | undefined
  try {
    let next = search.next()
    while (!next.done) {
      latest = yield next.value
      next = search.next(latest)
    }
    return next.value
  } catch (cause) {
    const path = latest && !(cause instanceof ExplorationError) && findUnreadable(latest)
    if (!path) throw cause
    throw new TypeError(
      `The audit compares states, actions and answers, but reading \`${formatPath(path)}\` throws ${describeError(cause)}\n\nKeep plain data there. Look for a getter that throws, or an Immer draft that has left its reducer.`,
      { cause },
    )
  }
}

function findUnreadable({ run, requests }: RunTrace<unknown>): Path | undefined {
  const paths = new Map<unknown, Path>()
  for (const { state } of run.states) paths.set(state, ['state'])
  for (const { action } of run.actions) paths.set(action, ['action'])
  for (const { args, answer } of requests) paths.set(args, ['arguments']).set(answer, ['answer'])

  // A Map's loop goes on to what is added during it.
  for (const [value, path] of paths) {
    try {
      for (const [key, part] of path.length > MAX_DEPTH ? [] : partsOf(value))
        if (isObject(part) && !paths.has(part)) paths.set(part, [...path, key])
    } catch {
      return path
    }
  }
  return undefined
}

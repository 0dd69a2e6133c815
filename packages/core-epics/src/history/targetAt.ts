import { sameValue } from '../feature/sameValue.ts'
import { readUrl } from './readUrl.ts'

export interface HistoryOptions<Target> {
  /** The target that a URL names. Null, undefined or a throw means that it names none. */
  toTarget: (url: string) => Target | null | undefined
  /** The URL for a target, or for the page beneath it when the target is undefined. */
  toUrl: (target: Target | undefined, currentUrl: string) => string
}

/**
 * The target that a URL names. A trip through a URL can change one, 7 into "7" or "é" into "%C3%A9",
 * so if it is what one of the `known` targets would come back as, it is that target.
 */
export function targetAt<Target>(
  url: string,
  known: (Target | undefined)[],
  { toTarget, toUrl }: HistoryOptions<Target>,
): Target | undefined {
  const read = readUrl(toTarget, url)
  if (read === undefined) return undefined
  const comesBackAsRead = (target: Target | undefined): boolean =>
    target !== undefined &&
    [String, encodeURI].some((encode) =>
      sameValue(
        read,
        readUrl(() => toTarget(encode(toUrl(target, url))), url),
      ),
    )
  return known.find(comesBackAsRead) ?? read
}

import { useEffect, useMemo, useState } from 'react'
import { NavigationType, useLocation, useNavigate, useNavigationType } from 'react-router'
import { readScenario, writeScenario } from './run/scenarioUrl.ts'
import type { Lesson, Scenario } from './run/types.ts'

interface ScenarioInUrl {
  scenario: Scenario
  /** Why the URL's scenario could not be read. */
  problem?: string
  edit: (scenario: Scenario) => void
  /** To be called as a pointer or a key goes down on the controls. */
  hold: () => void
}

/**
 * An edit shows at once, and reaches the URL when the pointer or the key is let go. Browsers limit
 * how often a page may write its URL, and a drag would pass that limit.
 */
export function useScenario(lesson: Lesson): ScenarioInUrl {
  const { key, search } = useLocation()
  const navigate = useNavigate()
  const isOwnWrite = useNavigationType() === NavigationType.Replace
  const fromUrl = useMemo(() => readScenario(lesson, search), [lesson, search])
  const [edited, edit] = useState<Scenario>()
  const [isHeld, setIsHeld] = useState(false)

  // After Back, or a link, the URL's scenario counts again.
  const [seenKey, setSeenKey] = useState(key)
  if (key !== seenKey) {
    setSeenKey(key)
    if (!isOwnWrite) edit(undefined)
  }

  useEffect(() => {
    if (edited && !isHeld) void navigate({ search: writeScenario(edited) }, { replace: true })
  }, [edited, isHeld, navigate])

  // A gesture may end outside the controls, as when Tab leaves them.
  useEffect(() => {
    const listening = new AbortController()
    for (const type of ['pointerup', 'pointercancel', 'keyup', 'blur'])
      addEventListener(type, () => setIsHeld(false), { signal: listening.signal })
    return () => listening.abort()
  }, [])

  return { ...(edited ? { scenario: edited } : fromUrl), edit, hold: () => setIsHeld(true) }
}

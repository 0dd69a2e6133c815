import type { Marble, Request } from './types.ts'

const ACTION_GLYPHS: Record<string, string> = {
  sent: '→',
  retrying: '↻',
  failed: '!',
  answered: '✓',
  resultsArrived: '✓',
  found: '✓',
  finished: '✓',
  loaded: '✓',
  confirmed: '✓',
  notFound: '?',
  closed: '■',
  cleared: '■',
  started: '▸',
  resumed: '▸',
  paused: '‖',
}

const OUTCOME_GLYPHS = { pending: '', answered: '✓', failed: '!', cancelled: '✕' }

interface Description {
  /** One character, so that no meaning rests on colour. */
  glyph: string
  /** What fits on a bar. */
  caption?: string
  title: string
}

export function describeMark(mark: Marble | Request): Description {
  if (mark.kind === 'request') {
    const name = mark.call.name.replace('api.', '')
    const [arg] = mark.call.args
    const text = arg instanceof Object && 'query' in arg ? arg.query : ''
    const query = typeof text === 'string' && text !== '' ? `“${text}”` : ''
    return {
      glyph: OUTCOME_GLYPHS[mark.outcome],
      caption: query || name,
      title: `${name}${query ? ` ${query}` : ''}: ${mark.outcome}`,
    }
  }

  const { type, payload } = mark.action
  const event = type.slice(type.indexOf('/') + 1)
  if (event === 'queryChanged' && typeof payload === 'string') {
    return { glyph: [...payload].at(-1) ?? '', title: `${type} “${payload}”` }
  }
  return { glyph: ACTION_GLYPHS[event] ?? event.charAt(0).toUpperCase(), title: type }
}

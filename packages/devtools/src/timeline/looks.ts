import type { Look } from './types.ts'

interface Appearance {
  shape: 'marble' | 'bar' | 'stripes'
  /** One character, so that no meaning rests on colour. */
  glyph?: string
  /** What the legend says. */
  meaning: string
}

/** The timeline and its legend are both drawn from this. */
export const looks: Record<Look, Appearance> = {
  input: { shape: 'marble', glyph: '▸', meaning: 'input' },
  emitted: { shape: 'marble', glyph: '→', meaning: 'from an epic' },
  success: { shape: 'marble', glyph: '✓', meaning: 'success' },
  failure: { shape: 'marble', glyph: '!', meaning: 'failure' },
  error: { shape: 'marble', glyph: '✕', meaning: 'epic threw' },
  restart: { shape: 'marble', glyph: '↻', meaning: 'restarted' },
  stop: { shape: 'marble', glyph: '■', meaning: 'stopped' },
  pending: { shape: 'bar', glyph: '…', meaning: 'request' },
  answered: { shape: 'bar', glyph: '✓', meaning: 'answered' },
  failed: { shape: 'bar', glyph: '!', meaning: 'failed' },
  cancelled: { shape: 'bar', glyph: '✕', meaning: 'cancelled' },
  wait: { shape: 'stripes', meaning: 'wait' },
  backoff: { shape: 'stripes', meaning: 'backoff' },
}

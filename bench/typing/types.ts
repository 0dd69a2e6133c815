import type { Page } from '@epickit/core-epics'

export interface Answer extends Page<string> {
  query: string
}

export interface View {
  /** What the box shows, and the query that the library has it for. Undefined for no results. */
  shown: { items: readonly string[]; query?: string } | undefined
  isLoading: boolean
}

export type Api = (query: string, signal?: AbortSignal) => Promise<Answer>

export interface SearchBox {
  type: (text: string) => void
  view: () => View
}

/** `onChange` is to be called whenever the view may have changed. */
export type Contender = (api: Api, onChange: () => void) => SearchBox

/** What is searched for, and what is found. */
export interface Subject {
  /** What a typist types next, with `text` in the box. */
  pickWord: (random: () => number, text: string) => string
  firstPage: (query: string) => Page<string>
}

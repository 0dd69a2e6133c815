/** What a search box shows. `resultsFor` is undefined if it shows no results. */
export interface View {
  resultsFor: string | undefined
  isLoading: boolean
}

/** Answers with the query itself. */
export type Api = (query: string, signal?: AbortSignal) => Promise<string>

export interface SearchBox {
  type: (text: string) => void
  view: () => View
}

/** `onChange` is to be called whenever the view may have changed. */
export type Contender = (api: Api, onChange: () => void) => SearchBox

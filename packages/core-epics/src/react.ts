// The hooks import React by its default export: under Node's `import`, React 16.8 has no others.
export { useDeepLink, type DeepLinkView } from './react/useDeepLink.ts'
export { usePoll, type UsePollOptions } from './react/usePoll.ts'
export { useSearch, type SearchView } from './react/useSearch.ts'

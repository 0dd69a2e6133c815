export { useDeepLink, type DeepLinkView } from './react/useDeepLink.ts'
export { usePoll, type UsePollOptions } from './react/usePoll.ts'
export { useSearch, type SearchView } from './react/useSearch.ts'

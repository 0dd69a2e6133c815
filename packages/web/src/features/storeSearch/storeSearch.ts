import { createSearch, type PageRequest } from '@epickit/core-epics'
import type { ShopContext } from '../../ground/types.ts'

export const storeSearch = createSearch({
  name: 'storeSearch',
  // In Chinese, Japanese and Korean, a name can be as short as 東京 or 津.
  minLength: (query) =>
    /\p{sc=Han}|\p{sc=Hiragana}|\p{sc=Katakana}|\p{sc=Hangul}/u.test(query) ? 1 : 3,
  fetchPage: (request: PageRequest, { dependencies }: ShopContext) =>
    dependencies.api.searchStores(request),
})

import type { Devtools, Extras } from '@epickit/devtools'
import { createRoot } from 'react-dom/client'
import { storeSearch } from '../../features/storeSearch/storeSearch.ts'
import { adFeatures } from '../adFeatures.ts'
import type { Features } from '../combineFeatures.ts'
import type { Shop } from '../createShop.ts'
import { Guides } from './Guides.tsx'
import { serverPresets } from './serverPresets.ts'
import { textbookSearch } from './textbookSearch.ts'

const usualSearch: Features = { slices: [storeSearch], epics: { storeSearch: storeSearch.epic } }

const TEST_HELP = `Move the file to packages/web/test/ and run:
npm test -w @epickit/web -- recorded

To see a recorded search catch a bug, import textbookSearch beside wholeShop and call wholeShop(textbookSearch).`

/** What the shop adds to the panel. It is loaded with the panel. */
export async function shopExtras(
  shop: Shop,
  devtools: Devtools,
  extraHeaders: Headers,
): Promise<Extras> {
  let isTextbook = false
  // A saved test runs every feature, so the recording has to as well.
  shop.add(adFeatures)

  function switchSearch(isOn: boolean): void {
    isTextbook = isOn
    shop.add(isOn ? textbookSearch : usualSearch)
    shop.store.dispatch(storeSearch.actions.cleared())
    // A saved test has one search epic, so the switch begins a new recording.
    devtools.restart()
  }

  function showGuides(element: HTMLElement): () => void {
    const root = createRoot(element)
    root.render(<Guides />)
    return () => root.unmount()
  }

  return {
    presets: await serverPresets(extraHeaders),
    controls: [{ label: 'Textbook mergeMap search', onChange: switchSearch }],
    tabs: [{ title: 'Guides', render: showGuides }],
    test: { runner: 'vitest', imports: () => testImports(isTextbook), help: TEST_HELP },
  }
}

/** How a saved test, placed in `packages/web/test`, gets the shop's `epic` and `reducer`. */
function testImports(isTextbook: boolean): string {
  return `import { wholeShop${isTextbook ? ', textbookSearch' : ''} } from "./wholeShop.ts"

const { epic, reducer } = wholeShop(${isTextbook ? 'textbookSearch' : ''})`
}

// An edited epic is swapped in by the app. That this file imports it too is no cause to reload.
import.meta.hot?.accept()

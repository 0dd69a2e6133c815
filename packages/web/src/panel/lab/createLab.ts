import { createRecorder, type RecorderEvent } from '@epickit/testing/recorder'
import { nanoid } from '@reduxjs/toolkit'
import { Observable } from 'rxjs'
import {
  NETWORK_CLIENT_HEADER,
  NETWORK_PRESET_HEADER,
  type NetworkPreset,
} from '../../../shared/networkPresets.ts'
import { createApi, type Api } from '../../api/createApi.ts'
import { adFeatures } from '../../app/adFeatures.ts'
import type { Shop } from '../../app/createShop.ts'
import type { Features, ShopState } from '../../app/types.ts'
import { storeSearch } from '../../storeFinder/storeSearch.ts'
import { download } from './download.ts'
import { testImports } from './testImports.ts'
import { textbookSearch } from './textbookSearch.ts'

/** The panel's dependencies: all that it can do to the shop and the browser. */
export interface Lab extends Pick<Api, 'getNetworkLab'> {
  /** Records the shop for as long as it is subscribed, with the textbook search if asked. */
  record: (isTextbook: boolean) => Observable<RecorderEvent<ShopState>>
  toTest: (isTextbook: boolean) => string
  isFull: () => boolean
  setNetwork: (preset: NetworkPreset) => void
  download: (fileName: string, text: string) => void
  now: () => number
}

export function createLab(shop: Shop, extraHeaders: Headers): Lab {
  const recorder = createRecorder<ShopState>({ secrets: /email/ })
  const clientId = nanoid()
  const usualSearch: Features = { slices: [storeSearch], epics: { storeSearch: storeSearch.epic } }

  function swapSearch(search: Features): void {
    shop.add(search)
    shop.store.dispatch(storeSearch.actions.cleared())
  }

  return {
    record: (isTextbook) =>
      new Observable((subscriber) => {
        // A saved test runs every feature from its first moment, so the recording has to as well.
        shop.add(adFeatures)
        if (isTextbook) swapSearch(textbookSearch)
        recorder.event$.subscribe(subscriber)
        shop.run(recorder.record(shop.epic))
        return () => {
          if (isTextbook) swapSearch(usualSearch)
          shop.run(shop.epic)
        }
      }),
    toTest: (isTextbook) => recorder.toTest({ imports: testImports(isTextbook) }),
    isFull: recorder.isFull,
    setNetwork(preset) {
      extraHeaders.set(NETWORK_PRESET_HEADER, preset)
      extraHeaders.set(NETWORK_CLIENT_HEADER, clientId)
    },
    getNetworkLab: createApi(extraHeaders).getNetworkLab,
    download,
    now: () => performance.now(),
  }
}

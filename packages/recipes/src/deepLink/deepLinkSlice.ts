import { createSlice, type PayloadAction } from '@reduxjs/toolkit'

export interface Product {
  id: string
  name: string
}

export type Modal =
  { status: 'closed' | 'waiting' | 'notFound' } | { status: 'open'; product: Product }

export interface DeepLinkState {
  modal: Modal
  // Your app has these two in slices of its own.
  products: Product[] | null
  isSignedIn: boolean
}

const initialState: DeepLinkState = {
  modal: { status: 'closed' },
  products: null,
  isSignedIn: false,
}

export const deepLinkSlice = createSlice({
  name: 'deepLink',
  initialState,
  reducers: {
    linkFollowed(state, _action: PayloadAction<Product['id']>) {
      state.modal = { status: 'waiting' }
    },
    opened(state, { payload: product }: PayloadAction<Product>) {
      state.modal = { status: 'open', product }
    },
    notFound(state) {
      state.modal = { status: 'notFound' }
    },
    closed(state) {
      state.modal = { status: 'closed' }
    },
    loaded(state, { payload: products }: PayloadAction<Product[]>) {
      state.products = products
    },
    signedIn(state) {
      state.isSignedIn = true
    },
  },
})

export const { linkFollowed, opened, notFound, closed, loaded, signedIn } = deepLinkSlice.actions

/** Null until all that the modal waits for is there. */
export function selectReadyProducts({ deepLink }: { deepLink: DeepLinkState }): Product[] | null {
  return deepLink.isSignedIn ? deepLink.products : null
}

import { createContext } from 'react'

/** Opens the panel, or moves the focus to it if it is open. */
export const OpenPanelContext = createContext<(() => void) | undefined>(undefined)

import './storeFinder.css'
import { useSearch } from '@epickit/core-epics/react'
import { lazy, Suspense, useDeferredValue, useRef, useState } from 'react'
import type { FocusEvent, KeyboardEvent, ReactNode } from 'react'
import { Autocomplete, Input, Label, TextField } from 'react-aria-components'
import { useDispatch } from 'react-redux'
import { MAX_QUERY_LENGTH } from '../../../shared/api.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { FinderStatus } from './FinderStatus.tsx'
import { storeChosen } from './storeChosen.ts'
import { storeSearch } from './storeSearch.ts'

// A tenth of the first page's weight. It comes after the first answer, when the network is known to work.
const StoreOptions = lazy(() => import('./StoreOptions.tsx'))

// `Autocomplete` and not `ComboBox`, which hides the rest of the page from screen readers while it
// is open, the status line and "Try again" included.
export function StoreFinder(): ReactNode {
  const dispatch = useDispatch()
  const { text, items, status, isStale, queryChanged, submitted, cleared } = useSearch(storeSearch)
  // The last query's stores may stand in while the next loads, but not for one that has failed.
  const isUnanswered = isStale && status === 'error'
  // Only the visitor changes this, so no reply can reopen a list that they have dismissed.
  const [isWanted, setWanted] = useState(false)
  // Deferred, so that the list counts as closed until its code has come.
  const hasStores = useDeferredValue(items.length > 0)
  const isOpen = isWanted && hasStores && !isUnanswered
  const input = useRef<HTMLInputElement>(null)

  function onInputChange(typed: string): void {
    setWanted(true)
    queryChanged(typed)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, nativeEvent } = event
    if (nativeEvent.isComposing) return
    // Keys are pressed for the text in the box, so React Aria must not apply them to an earlier text's list.
    if (isStale) event.stopPropagation()
    if (key === 'Escape' && !isWanted) cleared()
    if (key === 'Escape' || key === 'Tab') setWanted(false)
    if (key === 'Enter') onEnter()
    if (key === 'Enter' || key === 'ArrowDown' || key === 'ArrowUp') setWanted(true)
  }

  function onEnter(): void {
    // React Aria chooses a highlighted store by itself.
    if (!isStale && input.current?.hasAttribute('aria-activedescendant')) return
    if (status === 'success' && items.length === 1) dispatch(storeChosen(items[0]!.id))
    else submitted()
  }

  function returnToInput(): void {
    input.current?.focus()
    setWanted(true)
  }

  // React Aria fakes a blur as the arrow keys move into the list. The real focus stays in the input.
  function onBlur({ isTrusted, currentTarget, relatedTarget }: FocusEvent): void {
    if (isTrusted && !currentTarget.contains(relatedTarget)) setWanted(false)
  }

  return (
    <div className="finder" role="search" onBlur={onBlur}>
      <Autocomplete inputValue={text} onInputChange={onInputChange} disableAutoFocusFirst>
        <TextField maxLength={MAX_QUERY_LENGTH}>
          <Label>Find a store</Label>
          <div className="search-box">
            <Icon name="search" />
            <Input
              ref={input}
              role="combobox"
              aria-expanded={isOpen}
              placeholder="Town or city, such as München"
              onKeyDownCapture={onKeyDown}
              onClick={() => setWanted(true)}
            />
          </div>
        </TextField>
        <FinderStatus onRetry={returnToInput} />
        <Suspense>{isOpen && <StoreOptions />}</Suspense>
      </Autocomplete>
    </div>
  )
}

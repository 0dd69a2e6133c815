import { useRef, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from 'react'
import { Autocomplete, Input, Label, TextField } from 'react-aria-components'
import { useDispatch, useSelector } from 'react-redux'
import { MAX_QUERY_LENGTH } from '../../../shared/api.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { FinderStatus } from './FinderStatus.tsx'
import { storeChosen } from './storeChosen.ts'
import { StoreOptions } from './StoreOptions.tsx'
import { storeSearch } from './storeSearch.ts'

const { queryChanged, submitted, cleared } = storeSearch.actions
const { selectText, selectItems, selectStatus, selectIsStale } = storeSearch.selectors

// `Autocomplete` and not `ComboBox`, which hides the rest of the page from screen readers while it
// is open, the status line and "Try again" included.
export function StoreFinder(): ReactNode {
  const dispatch = useDispatch()
  const text = useSelector(selectText)
  const stores = useSelector(selectItems)
  const status = useSelector(selectStatus)
  // The last query's stores may stand in while the next loads, but not for one that has failed.
  const isUnanswered = useSelector(selectIsStale) && status === 'error'
  // Only the visitor changes this, so no reply can reopen a list that they have dismissed.
  const [isWanted, setWanted] = useState(false)
  const isOpen = isWanted && stores.length > 0 && !isUnanswered
  const input = useRef<HTMLInputElement>(null)

  function onInputChange(typed: string): void {
    setWanted(true)
    dispatch(queryChanged(typed))
  }

  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (nativeEvent.isComposing) return
    if (key === 'Escape' && !isWanted) dispatch(cleared())
    if (key === 'Escape' || key === 'Tab') setWanted(false)
    if (key === 'Enter') onEnter()
    if (key === 'Enter' || key === 'ArrowDown' || key === 'ArrowUp') setWanted(true)
  }

  function onEnter(): void {
    // React Aria chooses a highlighted store by itself.
    if (input.current?.hasAttribute('aria-activedescendant')) return
    const only = status === 'success' && stores.length === 1 ? stores[0] : undefined
    dispatch(only ? storeChosen(only.id) : submitted())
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
        {isOpen && <StoreOptions />}
      </Autocomplete>
    </div>
  )
}

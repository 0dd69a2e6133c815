import { useState, type KeyboardEvent, type ReactNode } from 'react'
import { Autocomplete, Input, Label, TextField } from 'react-aria-components'
import { useDispatch, useSelector } from 'react-redux'
import { MAX_QUERY_LENGTH } from '../../shared/api.ts'
import { Icon } from '../ui/Icon.tsx'
import { FinderStatus } from './FinderStatus.tsx'
import { StoreOptions } from './StoreOptions.tsx'
import { storeSearch } from './storeSearch.ts'

const { queryChanged, submitted, cleared } = storeSearch.actions
const { selectText, selectItems } = storeSearch.selectors

// `Autocomplete` and not `ComboBox`, which hides the rest of the page from screen readers while it
// is open, the status line and "Try again" included.
export function StoreFinder(): ReactNode {
  const dispatch = useDispatch()
  const text = useSelector(selectText)
  const hasStores = useSelector(selectItems).length > 0
  // Only the visitor changes this, so no reply can reopen a list that they have dismissed.
  const [isWanted, setWanted] = useState(false)
  const isOpen = isWanted && hasStores

  function onInputChange(typed: string): void {
    setWanted(true)
    dispatch(queryChanged(typed))
  }

  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (nativeEvent.isComposing) return
    if (key === 'Escape' && !isWanted) dispatch(cleared())
    if (key === 'Escape') setWanted(false)
    if (key === 'Enter') dispatch(submitted())
    if (key === 'Enter' || key === 'ArrowDown' || key === 'ArrowUp') setWanted(true)
  }

  return (
    <div className="finder" role="search">
      <Autocomplete inputValue={text} onInputChange={onInputChange} disableAutoFocusFirst>
        <TextField maxLength={MAX_QUERY_LENGTH} onFocusChange={setWanted}>
          <Label>Find a store</Label>
          <div className="search-box">
            <Icon name="search" />
            <Input
              role="combobox"
              aria-expanded={isOpen}
              placeholder="Town or city, such as Łódź"
              onKeyDownCapture={onKeyDown}
              onClick={() => setWanted(true)}
            />
          </div>
        </TextField>
        <FinderStatus />
        {isOpen && <StoreOptions />}
      </Autocomplete>
    </div>
  )
}

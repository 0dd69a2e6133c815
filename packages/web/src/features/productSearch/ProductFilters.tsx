import './productSearch.css'
import type { ReactNode, SubmitEvent } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { MAX_QUERY_LENGTH, type Department } from '../../../shared/api.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { productSearch } from './productSearch.ts'

const { queryChanged, filtersChanged, submitted } = productSearch.actions
const { selectText, selectFilters } = productSearch.selectors

const ALL = { id: '', name: 'All', emoji: '' }

export function ProductFilters({ departments }: { departments: Department[] }): ReactNode {
  const dispatch = useDispatch()
  const text = useSelector(selectText)
  const { department } = useSelector(selectFilters)

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault()
    dispatch(submitted())
  }

  function onChoose(id: string): void {
    dispatch(filtersChanged({ department: id }))
    dispatch(submitted())
  }

  return (
    <form className="product-filters" role="search" onSubmit={onSubmit}>
      <div className="search-box">
        <Icon name="search" />
        <input
          type="search"
          aria-label="Search this ad"
          placeholder="Search this ad"
          autoComplete="off"
          maxLength={MAX_QUERY_LENGTH}
          value={text}
          onChange={({ target }) => dispatch(queryChanged(target.value))}
        />
      </div>
      <div className="pills" role="radiogroup" aria-label="Department">
        {[ALL, ...departments].map(({ id, name, emoji }) => (
          <label key={id}>
            <input
              type="radio"
              name="department"
              checked={id === department}
              onChange={() => onChoose(id)}
            />
            <span aria-hidden="true">{emoji}</span> {name}
          </label>
        ))}
      </div>
    </form>
  )
}

import './productSearch.css'
import { useSearch } from '@epickit/core-epics/react'
import type { ReactNode, SubmitEvent } from 'react'
import { MAX_QUERY_LENGTH, type Department } from '../../../shared/api.ts'
import { Icon } from '../../ground/ui/Icon.tsx'
import { keepInSight } from './keepInSight.ts'
import { productSearch } from './productSearch.ts'

const ALL = { id: '', name: 'All', emoji: '' }

export function ProductFilters({ departments }: { departments: Department[] }): ReactNode {
  const { text, filters, queryChanged, searched, submitted } = useSearch(productSearch)

  function onSubmit(event: SubmitEvent): void {
    event.preventDefault()
    submitted()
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
          onChange={({ target }) => queryChanged(target.value)}
        />
      </div>
      <div className="pills" role="radiogroup" aria-label="Department">
        {[ALL, ...departments].map(({ id, name, emoji }) => (
          <label key={id} ref={id === filters.department ? keepInSight : undefined}>
            <input
              type="radio"
              name="department"
              checked={id === filters.department}
              onChange={() => searched({ query: text, filters: { department: id } })}
            />
            <span aria-hidden="true">{emoji}</span> {name}
          </label>
        ))}
      </div>
    </form>
  )
}

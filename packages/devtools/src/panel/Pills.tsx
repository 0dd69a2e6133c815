/** @jsxImportSource preact */
import type { VNode } from 'preact'

interface Props<Value> {
  label: string
  options: [value: Value, text: string][]
  chosen: Value
  onChoose: (value: Value) => void
}

export function Pills<Value extends string>(props: Props<Value>): VNode {
  const { label, options, chosen, onChoose } = props
  return (
    <div class="pills" role="radiogroup" aria-label={label}>
      <span class="muted" aria-hidden="true">
        {label}
      </span>
      {options.map(([value, text]) => (
        <label key={value} class={value === chosen ? 'chosen' : undefined}>
          <input
            type="radio"
            name={label}
            checked={value === chosen}
            onChange={() => onChoose(value)}
          />
          {text}
        </label>
      ))}
    </div>
  )
}

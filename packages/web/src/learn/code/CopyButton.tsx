import { useState, type ReactNode } from 'react'

interface Props {
  text: string
  className: string
  children: ReactNode
}

/** Where the clipboard is refused, as it is over plain HTTP on a phone, it shows the text to select. */
export function CopyButton({ text, className, children }: Props): ReactNode {
  const [attempt, setAttempt] = useState<{ text: string; isCopied: boolean }>()
  const current = attempt?.text === text ? attempt : undefined

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text)
      setAttempt({ text, isCopied: true })
    } catch {
      setAttempt({ text, isCopied: false })
    }
  }

  return (
    <>
      <button type="button" className={className} onClick={() => void copy()}>
        {children}
      </button>
      <span role="status" className="copied">
        {current && (current.isCopied ? 'Copied' : 'The browser refused. Copy it from here:')}
      </span>
      {current?.isCopied === false && (
        <textarea
          aria-label="The text to copy"
          readOnly
          value={text}
          rows={8}
          onFocus={(event) => event.target.select()}
        />
      )}
    </>
  )
}

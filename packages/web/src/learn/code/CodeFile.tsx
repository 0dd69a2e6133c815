import { Highlight } from 'prism-react-renderer'
import type { ReactNode } from 'react'
import { CopyButton } from './CopyButton.tsx'

interface Props {
  name: string
  code: string
  /** For each line, whether to mark it. */
  marked?: boolean[]
  isBroken?: boolean
}

/** The colours are in `code.css`, where they can follow dark mode. */
const NO_THEME = { plain: {}, styles: [] }

export function CodeFile({ name, code, marked = [], isBroken = false }: Props): ReactNode {
  return (
    <section className={isBroken ? 'code-file broken' : 'code-file'} aria-label={name}>
      <header>
        <h2>{name}</h2>
        {!isBroken && (
          <CopyButton text={code} className="button small">
            Copy <span className="visually-hidden">{name}</span>
          </CopyButton>
        )}
      </header>
      <Highlight code={code.trimEnd()} language="typescript" theme={NO_THEME}>
        {({ tokens: lines, getTokenProps }) => (
          <pre>
            {lines.map((tokens, index) => {
              const Line = marked[index] ? 'mark' : 'span'
              return (
                <Line key={index} className="line">
                  {tokens.map((token, key) => (
                    <span key={key} {...getTokenProps({ token })} />
                  ))}
                </Line>
              )
            })}
          </pre>
        )}
      </Highlight>
    </section>
  )
}

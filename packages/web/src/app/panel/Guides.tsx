import type { ReactNode } from 'react'

const GUIDES = [
  {
    title: 'Search: the newest query wins',
    steps:
      'On the store finder, choose Out of order. Type “par”, wait a second, then add “ma”. Repeat with the textbook switch on.',
    watch:
      'The next key cancels the request for “par”. The textbook epic lets it run, and its late reply puts Paris in place of Parma.',
  },
  {
    title: 'Audit: a calm visit shows the race',
    steps:
      'Leave the network Normal, and turn the textbook switch on. Search for “lodz”, wait for the stores, then search for “parma”. Press Save as audit, and run the file as the Test tab says. Repeat with the switch off.',
    watch:
      'Nothing went wrong while you looked. The audit lets an early reply come last, and finds its stores under a later query. With the switch off it finds nothing.',
  },
  {
    title: 'Deep link: it opens once',
    steps:
      'In a store’s ad, choose Slow. Open a product and close it before it loads. Open it again, then press Back and Forward.',
    watch:
      'Closing cancels the request, so no late answer opens the dialog. Back and Forward arrive as the same actions as your clicks.',
  },
  {
    title: 'Polling: patient, never overlapping',
    steps:
      'Open a product and press Refresh. Choose Offline for ten seconds, then Normal. Visit another tab and come back.',
    watch:
      'Each request starts three seconds after the last answer, and Refresh begins again. Backoff grows with each failure. A hidden tab sends nothing.',
  },
]

export function Guides(): ReactNode {
  return GUIDES.map(({ title, steps, watch }, index) => (
    <details key={title} name="guide" open={index === 0}>
      <summary>{title}</summary>
      <p>
        <b>Try.</b> {steps}
      </p>
      <p>
        <b>Watch.</b> {watch}
      </p>
    </details>
  ))
}

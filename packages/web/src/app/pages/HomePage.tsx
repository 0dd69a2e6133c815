import './homePage.css'
import type { ReactNode } from 'react'
import { Link } from 'react-router'
import { StoreFinder } from '../../features/storeSearch/StoreFinder.tsx'
import { PageTitle } from '../../ground/ui/PageTitle.tsx'
import { Picture } from '../../ground/ui/Picture.tsx'

const STEPS = [
  { emoji: '🍓', title: 'Browse the ad', text: 'Hundreds of offers in every store.' },
  { emoji: '🥑', title: 'Check the shelf', text: 'See live stock before you set out.' },
  { emoji: '🛍️', title: 'Reserve for pickup', text: 'Members have it picked and waiting.' },
]

export function HomePage(): ReactNode {
  return (
    <>
      <PageTitle>Find a store</PageTitle>
      <div className="hero">
        <div className="column">
          <p className="produce" aria-hidden="true">
            🥦 🍋 🥖 🧀 🍅
          </p>
          <h1>Fresh deals, just down the road</h1>
          <p>Pick your town to see this week’s ad.</p>
        </div>
      </div>
      <StoreFinder />
      <ul className="column steps">
        {STEPS.map(({ emoji, title, text }) => (
          <li key={title}>
            <Picture emoji={emoji} />
            <div>
              <h2>{title}</h2>
              <p className="muted">{text}</p>
            </div>
          </li>
        ))}
      </ul>
      <p className="column to-learn">
        Here for the code? <Link to="/learn">Play with eight short epics</Link>
      </p>
    </>
  )
}

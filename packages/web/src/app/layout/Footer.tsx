import type { ReactNode } from 'react'

export function Footer(): ReactNode {
  return (
    <footer className="site-footer">
      <div className="column">
        <p>
          The places are real. The grocer, its products, prices and stock are generated sample data.
        </p>
        <p>
          Place names and populations from <a href="https://www.geonames.org/">GeoNames</a>,
          licensed under <a href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</a>.
        </p>
      </div>
    </footer>
  )
}

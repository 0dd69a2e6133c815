import type { Offer, ProductDetails } from '../../shared/api.ts'
import { seededRandom } from '../seededRandom.ts'
import { slug } from '../slug.ts'
import { departments } from './departments.ts'

const SEED = 'weekly ad'
const MEMBERS_ONLY_SHARE = 0.15

/** Every product the grocer sells. Each draws from its own seed, so adding one changes no other. */
export const catalogue: readonly ProductDetails[] = departments.flatMap((department, index) =>
  department.lines.flatMap(([emoji, noun, varieties, centsBySize]) =>
    varieties.split(', ').flatMap((variety) =>
      Object.entries(centsBySize).flatMap(([size, typicalCents]) =>
        department.brands.map((brand) => {
          const name = `${variety} ${noun}`
          const id = slug(brand, name, size)
          const random = seededRandom(SEED, id)
          const membersOnly = random() < MEMBERS_ONLY_SHARE
          return {
            id,
            name,
            brand,
            size,
            emoji,
            departmentId: department.id,
            membersOnly,
            offer: drawOffer(typicalCents, membersOnly, random),
            description: `${name} from ${brand}. ${department.blurb}`,
            aisle: index + 1,
          }
        }),
      ),
    ),
  ),
)

/** Takes 10 to 30% off a price near the typical one, and 15% more for members. Prices end in 9. */
function drawOffer(typicalCents: number, membersOnly: boolean, random: () => number): Offer {
  const regularPriceCents = Math.round((typicalCents * (0.9 + random() * 0.25)) / 10) * 10 - 1
  const discount = (membersOnly ? 0.25 : 0.1) + random() * 0.2
  const savingCents = Math.ceil((regularPriceCents * discount) / 10) * 10
  return { priceCents: regularPriceCents - savingCents, regularPriceCents, savingCents }
}

import type { Place } from './citiesGazetteer.ts'

/** About 20 km: how far a place may have been moved between the two editions. */
const NEARBY_DEGREES = 0.2

/**
 * Fills in populations and other names from GeoNames' `cities500.txt`. That file is older than the
 * places and shares no id with them, so a row finds its place by position, or else by a name nearby.
 */
export function addGeoNames(places: Place[], table: Buffer): void {
  const byPosition = new Map(places.map((place) => [positionOf(place.lat, place.lng), place]))
  const byName = new Map<string, Place[]>()
  for (const place of places) {
    const namesakes = byName.get(place.name)
    if (namesakes) namesakes.push(place)
    else byName.set(place.name, [place])
  }

  for (const line of linesOf(table)) {
    const [, name = '', , others = '', ...rest] = line.split('\t', 15)
    const [lat, lng, population] = [Number(rest[0]), Number(rest[1]), Number(rest[10])]
    const names = [name, ...others.split(',')]
    const place = byPosition.get(positionOf(lat, lng)) ?? nearby(names, lat, lng)
    // A city's row and that of its old town can lead to the same place. The larger one is meant.
    if (place && population >= place.population) {
      place.population = population
      // Those in lower case are a machine's transliterations, such as `nkhr niwyxrk` for New York.
      place.otherNames = names.filter((it) => it !== place.name && /^[^a-z]/.test(it)).join()
    }
  }

  function nearby(names: string[], lat: number, lng: number): Place | undefined {
    const isNear = (place: Place): boolean =>
      Math.abs(place.lat - lat) < NEARBY_DEGREES && Math.abs(place.lng - lng) < NEARBY_DEGREES
    for (const name of names) {
      const place = byName.get(name)?.find(isNear)
      if (place) return place
    }
    return undefined
  }
}

/** Both editions give five decimals. A number is a much quicker key than a text. */
const positionOf = (lat: number, lng: number): number =>
  Math.round(lat * 1e5) * 1e8 + Math.round(lng * 1e5)

/** Decodes one line at a time: the whole file as one string would take 64 MB. */
function* linesOf(file: Buffer): Generator<string> {
  for (let start = 0, end; (end = file.indexOf(10, start)) >= 0; start = end + 1) {
    yield file.toString('utf8', start, end)
  }
}

import type { Place } from '../stores/citiesGazetteer.ts'

export function polishTown(name: string, lat = 51, lng = 19): Place {
  return {
    name,
    lat,
    lng,
    region: 'Łódź Voivodeship',
    country: 'Poland',
    areaAliases: 'PL',
    district: 'PL.74',
    otherNames: '',
    population: 0,
  }
}

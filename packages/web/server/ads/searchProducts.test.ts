import { expect, test } from 'vitest'
import { foldedWords } from '../../shared/foldedWords.ts'
import { catalogue } from './catalogue.ts'
import { searchProducts } from './searchProducts.ts'

const find = (query: string) => searchProducts([...catalogue], foldedWords(query))
const namesOf = (query: string) => [...new Set(find(query).map(({ name }) => name))]

test.each([
  ['strawberry', /Strawberries$/],
  ['cheeses', /Cheese$/],
  ['battery', /Batteries$/],
  ['tomatos', /Tomatoes$/],
  ['potato', /Potatoes$/],
  ['cookie', /Cookies$/],
  ['pies', /Pie$/],
  ['chocolate', /Chocolate$/],
  ['aa battery', /^AA Batteries$/],
  ['straw', /Strawberries$/],
  ['bananna', /Bananas$/],
  ['bicycle', undefined],
  ['chese', /Cheese$/],
  ['yoghurt', /Yogurt$/],
  ['peanut buttr', /Peanut Butter$/],
  ['strawbery', /Strawberries$/],
  ['frozen pizzas', /Pizza$/],
  ['\uFEFFＪＡＬＡＰＥÑＯ\u00A0pepper\r\n', /^Jalapeño Peppers$/],
])('%j finds %s first', (query, name) => {
  expect(namesOf(query)[0]).toEqual(name && expect.stringMatching(name))
})

test('each plural in the catalogue is found by its singular', () => {
  const singularOf = (word: string) =>
    word.replace(/(?<=rr|er|Fr|mm)ies$/, 'y').replace(/(?<=o)es$|s$/, '')
  for (const name of new Set(catalogue.map(({ name }) => name))) {
    if (name.endsWith('s')) expect(namesOf(singularOf(name))).toContain(name)
  }
})

test('a flavour follows the thing itself', () => {
  const names = namesOf('strawberry')
  expect(names.slice(0, 2)).toEqual(['Fresh Strawberries', 'Organic Strawberries'])
  expect(names).toContain('Strawberry Jam')
})

test.each([
  ['dairy', 'dairy'],
  ['diary', 'dairy'],
  ['seafood', 'meat'],
  ['snack', 'snacks'],
])('%j lists the department %s', (query, id) => {
  expect(find(query)).toEqual(catalogue.filter(({ departmentId }) => departmentId === id))
})

test('a product in a department’s name means the product', () => {
  expect(namesOf('eggs')).toEqual(['Large White Eggs', 'Large Brown Eggs', 'Free-Range Eggs'])
})

test('a word that the grocer knows is no typo, even in a store that lacks it', () => {
  const beans = catalogue.filter(({ name }) => name.endsWith('Beans'))
  expect(searchProducts(beans, ['lean'])).toEqual([])
})

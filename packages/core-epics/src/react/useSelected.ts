import React from 'react'
import { shallowEqual, useSelector } from 'react-redux'

/** The selectors' values, each by its selector's name less the `select`: `items` for `selectItems`. */
export type Selected<Selectors> = {
  [
    Name in keyof Selectors as Name extends `select${infer Short}` ? Uncapitalize<Short> : never
  ]: Selectors[Name] extends (state: never) => infer Value ? Value : never
}

/** Renders again only when one of the values changes. */
export function useSelected<Selectors extends object>(selectors: Selectors): Selected<Selectors> {
  const selectAll = React.useMemo(() => {
    const all = Object.entries(selectors) as [string, (state: unknown) => unknown][]
    const named = all.map(([name, select]) => [shorten(name), select] as const)
    return (state: unknown) =>
      Object.fromEntries(named.map(([name, select]) => [name, select(state)]))
  }, [selectors])
  return useSelector(selectAll, shallowEqual) as Selected<Selectors>
}

function shorten(name: string): string {
  return name.replace(/^select(.)/, (_whole, initial: string) => initial.toLowerCase())
}

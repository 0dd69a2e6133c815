export interface Stack {
  /** What the app has installed before it adds Epickit. */
  app: string[]
  runner: 'jest' | 'jest-jsdom' | 'vitest'
  /** The programs in `consumer` that such an app could be. */
  consumers: ('kit' | 'epics' | 'toolkit')[]
  moduleResolution: 'node' | 'nodenext'
  /** Too new to run on the oldest Node, so the consumer is only compiled against these. */
  typesOnly?: string[]
}

const list = (packages: string): string[] => packages.trim().split(/\s+/)

/** The oldest and the newest of each redux-observable major, with the runners spread among them. */
export const stacks: Record<string, Stack> = {
  '1-oldest': {
    app: list(`redux-observable@1.0.0 rxjs@6.5.0 redux@4.0.0 typescript@4.9
      jest@27.0.1 @types/jest@27`),
    runner: 'jest-jsdom',
    consumers: ['kit'],
    moduleResolution: 'node',
  },
  '1-newest': {
    app: list(`redux-observable@1 rxjs@6 redux@4 typescript@5
      jest@30 jest-environment-jsdom@30 @types/jest@30`),
    runner: 'jest-jsdom',
    consumers: ['kit'],
    moduleResolution: 'node',
  },
  '2-oldest': {
    app: list(`redux-observable@2.0.0 rxjs@7.4.0 redux@4.0.0 typescript@4.9
      react@16.8.3 react-dom@16.8.3 react-redux@7.1.0 @types/react@16 @types/react-redux@7.1.0
      jest@27.0.1 @types/jest@27`),
    runner: 'jest',
    consumers: ['kit', 'epics'],
    moduleResolution: 'node',
  },
  '2-newest': {
    app: list(`redux-observable@2 rxjs@7 redux@4 @reduxjs/toolkit@1 typescript@5
      react@18 react-dom@18 react-redux@8 @types/react@18 vitest@1.0.0`),
    runner: 'vitest',
    consumers: ['kit', 'epics', 'toolkit'],
    moduleResolution: 'nodenext',
  },
  '3-oldest': {
    app: list(`redux-observable@3.0.0-rc.2 rxjs@7.4.0 redux@5.0.0 @reduxjs/toolkit@2.0.0
      typescript@5.0 react@18.0.0 react-dom@18.0.0 react-redux@9.0.0 @types/react@18
      jest@29 @types/jest@29`),
    // Under the jsdom of Jest 28 and later, RxJS 7.4 itself does not load.
    runner: 'jest',
    consumers: ['kit', 'epics', 'toolkit'],
    moduleResolution: 'node',
  },
  '3-newest': {
    app: list(`redux-observable@3.0.0-rc.3 rxjs@7 redux@5 @reduxjs/toolkit@2 typescript@6
      react@19 react-dom@19 react-redux@9 @types/react@19 vitest@4`),
    runner: 'vitest',
    consumers: ['kit', 'epics', 'toolkit'],
    moduleResolution: 'nodenext',
    typesOnly: ['vitest@5', 'typescript@7'],
  },
}

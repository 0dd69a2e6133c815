import { expectReplayed, replay, simulate, type RecordedDependencies } from "@epickit/testing"
import { expect, test } from "vitest"
import { wholeShop } from "./wholeShop.ts"

const { epic, reducer } = wholeShop()

const recorded: RecordedDependencies = {
  "environment.visible$": {
    subscriptions: [
      { args: [], at: 2, returns: "observable", replies: [[0, true]], outcome: "pending" },
      { args: [], at: 9, returns: "observable", replies: [[0, true]], outcome: "pending" },
    ],
  },
  "environment.online$": {
    subscriptions: [
      { args: [], at: 4, returns: "observable", replies: [[0, true]], outcome: "pending" },
      { args: [], at: 9, returns: "observable", replies: [[0, true]], outcome: "pending" },
    ],
  },
  "environment.random": { calls: [] },
  "history.change$": {
    subscriptions: [
      { args: [], at: 8, returns: "observable", replies: [], outcome: "pending" },
      { args: [], at: 8, returns: "observable", replies: [], outcome: "pending" },
      { args: [], at: 11, returns: "observable", replies: [], outcome: "pending" },
    ],
  },
  "history.current": {
    calls: [
      {
        args: [],
        at: 7,
        returns: "value",
        replies: [[0, { url: "/", state: null }]],
        outcome: "answered",
        endedAfterMs: 0,
      },
      {
        args: [],
        at: 8,
        returns: "value",
        replies: [[0, { url: "/", state: null }]],
        outcome: "answered",
        endedAfterMs: 0,
      },
      {
        args: [],
        at: 11,
        returns: "value",
        replies: [[0, { url: "/", state: null }]],
        outcome: "answered",
        endedAfterMs: 0,
      },
    ],
  },
  "api.searchStores": {
    calls: [
      {
        args: [{ query: "lodz", filters: {} }],
        at: 530,
        returns: "observable",
        replies: [],
        outcome: "cancelled",
        endedAfterMs: 19,
      },
      {
        args: [{ query: "lodzi", filters: {} }],
        at: 851,
        returns: "observable",
        replies: [[2014, { items: [], total: 0 }]],
        outcome: "answered",
        endedAfterMs: 2015,
      },
    ],
  },
}

test("does what it did when it was recorded", () => {
  const run = simulate({
    epic,
    reducer,
    preloadedState: {
      session: { auth: "signedOut" },
      storeSearch: { text: "", query: "", filters: {}, status: "idle", items: [], stale: false },
      orderList: { text: "", query: "", filters: {}, status: "idle", items: [], stale: false },
      orderPolls: {},
    },
    dependencies: replay(recorded),
    input: [
      [224, { type: "storeSearch/queryChanged", payload: "lodz" }],
      [548, { type: "storeSearch/queryChanged", payload: "lodzi" }],
    ],
    startDate: 1797739702605,
    randomSeed: 0,
    untilMs: 4606,
  })

  expectReplayed(run, recorded)
  expect(run.state["storeSearch"]).toEqual({
    text: "lodzi",
    query: "lodzi",
    filters: {},
    items: [],
    stale: false,
    total: 0,
    status: "empty",
    request: undefined,
    reason: undefined,
    nextCursor: undefined,
  })
  expect(run.state["ad"]).toEqual({ status: "closed" })
  expect(run.state["productSearch"]).toEqual({
    text: "",
    query: "",
    filters: { department: "" },
    status: "idle",
    items: [],
    stale: false,
  })
  expect(run.state["productLink"]).toEqual({ status: "closed" })
  expect(run.state["stock"]).toEqual({})
  expect(run.state["reservations"]).toEqual({})
})

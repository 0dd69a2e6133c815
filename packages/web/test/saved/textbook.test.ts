import { expectReplayed, replay, simulate, type RecordedDependencies } from "@epickit/testing"
import { expect, test } from "vitest"
import { wholeShop, textbookSearch } from "./wholeShop.ts"

const { epic, reducer } = wholeShop(textbookSearch)

const recorded: RecordedDependencies = {
  "environment.visible$": {
    subscriptions: [
      { args: [], at: 1, returns: "observable", replies: [[0, true]], outcome: "pending" },
      { args: [], at: 5, returns: "observable", replies: [[0, true]], outcome: "pending" },
    ],
  },
  "environment.online$": {
    subscriptions: [
      { args: [], at: 1, returns: "observable", replies: [[0, true]], outcome: "pending" },
      { args: [], at: 5, returns: "observable", replies: [[0, true]], outcome: "pending" },
    ],
  },
  "environment.random": { calls: [] },
  "history.change$": {
    subscriptions: [
      { args: [], at: 2, returns: "observable", replies: [], outcome: "pending" },
      { args: [], at: 2, returns: "observable", replies: [], outcome: "pending" },
      { args: [], at: 5, returns: "observable", replies: [], outcome: "pending" },
    ],
  },
  "history.current": {
    calls: [
      {
        args: [],
        at: 2,
        returns: "value",
        replies: [[0, { url: "/", state: null }]],
        outcome: "answered",
        endedAfterMs: 0,
      },
      {
        args: [],
        at: 2,
        returns: "value",
        replies: [[0, { url: "/", state: null }]],
        outcome: "answered",
        endedAfterMs: 0,
      },
      {
        args: [],
        at: 5,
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
        at: 471,
        returns: "observable",
        replies: [
          [
            2725,
            {
              items: [
                {
                  id: "lodz-0jn65uac",
                  name: "Łódź",
                  region: "Łódź Voivodeship",
                  country: "Poland",
                },
                {
                  id: "aleksandrow-lodzki-buoe3y76",
                  name: "Aleksandrów Łódzki",
                  region: "Łódź Voivodeship",
                  country: "Poland",
                },
                {
                  id: "konstantynow-lodzki-b195vi2h",
                  name: "Konstantynów Łódzki",
                  region: "Łódź Voivodeship",
                  country: "Poland",
                },
              ],
              total: 3,
            },
          ],
        ],
        outcome: "answered",
        endedAfterMs: 2726,
      },
      {
        args: [{ query: "lodzi", filters: {} }],
        at: 785,
        returns: "observable",
        replies: [[2011, { items: [], total: 0 }]],
        outcome: "answered",
        endedAfterMs: 2012,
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
      ad: { status: "closed" },
      productSearch: {
        text: "",
        query: "",
        filters: { department: "" },
        status: "idle",
        items: [],
        stale: false,
      },
      productLink: { status: "closed" },
      stock: {},
      reservations: {},
    },
    dependencies: replay(recorded),
    input: [
      [161, { type: "storeSearch/queryChanged", payload: "lodz" }],
      [484, { type: "storeSearch/queryChanged", payload: "lodzi" }],
      [3230, { type: "storeSearch/nextPageRequested", payload: undefined }],
    ],
    startDate: 1797739708266,
    randomSeed: 0,
    untilMs: 4534,
  })

  expectReplayed(run, recorded)
  expect(run.state["storeSearch"]).toEqual({
    text: "lodzi",
    query: "lodzi",
    filters: {},
    items: [
      { id: "lodz-0jn65uac", name: "Łódź", region: "Łódź Voivodeship", country: "Poland" },
      {
        id: "aleksandrow-lodzki-buoe3y76",
        name: "Aleksandrów Łódzki",
        region: "Łódź Voivodeship",
        country: "Poland",
      },
      {
        id: "konstantynow-lodzki-b195vi2h",
        name: "Konstantynów Łódzki",
        region: "Łódź Voivodeship",
        country: "Poland",
      },
    ],
    total: 3,
    stale: false,
    status: "success",
  })
})

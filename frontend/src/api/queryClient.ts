import { QueryClient } from "@tanstack/react-query";
import { isPassing } from "./http";

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      // A laptop that serves itself works with no network at all.
      networkMode: "always",
      retry: (_, error) => isPassing(error),
      retryDelay: (failures) => Math.min(500 * 2 ** failures, 5000),
    },
  },
});

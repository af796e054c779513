/** Sends a map file, and follows it until it has been read. */
import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { api, bodyOf, explain, ProblemError } from "../../../api/http";
import { queries } from "../../../api/queryClient";
import type { Schemas } from "../../../api/types";
import { invalid } from "../../../ui/Form";
import { fileSize } from "../layers/words";

export type Upload = Schemas["Upload"];
export type Preview = Schemas["UploadPreview"];

const MOST_BYTES = 200 * 2 ** 20;

/** Not `fetch`, which cannot say how much has gone, and whose answer `send` waits only 30 s for. */
export function sendFile<T>(
  url: string,
  file: File,
  mostBytes: number,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?(done: number): void } = {},
): Promise<T> {
  return new Promise((resolve, reject) => {
    if (file.size > mostBytes) {
      const limit = `${mostBytes / 2 ** 20} MB`;
      throw invalid("file", `“${file.name}” is ${fileSize(file.size)}, and the limit is ${limit}.`);
    }
    const request = new XMLHttpRequest();
    request.open("POST", `${url}?${new URLSearchParams({ name: file.name.slice(-200) })}`);
    request.responseType = "json";
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.setRequestHeader(
      "X-CSRFToken",
      /(?:^|; )csrftoken=([^;]+)/.exec(document.cookie)?.[1] ?? "",
    );
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    request.onerror = () => reject(new Error("The upload was cut off"));
    request.onload = () => {
      const { status, statusText: title, response } = request;
      const detail = `The server answered ${status} ${title}.`;
      if (status < 300) resolve(response);
      else reject(new ProblemError(response ?? { type: "about:blank", title, status, detail }));
    };
    signal?.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

export function discard(upload: string): Promise<unknown> {
  return api.DELETE("/api/v1/uploads/{upload}/", { params: { path: { upload } } });
}

/** The upload is discarded when the screen lets go of it, unless `keep` has been called. */
export function useUpload(file: File) {
  const [sent, setSent] = useState<{ done: number; id?: string; error?: unknown }>({ done: 0 });
  const kept = useRef(false);

  useEffect(() => {
    const sending = new AbortController();
    const onProgress = (done: number) => setSent({ done });
    const sent = sendFile<Upload>("/api/v1/uploads/", file, MOST_BYTES, {
      signal: sending.signal,
      onProgress,
    });
    sent.then(
      ({ id }) => setSent({ done: 1, id }),
      (error) => setSent({ done: 0, error }),
    );
    return () => {
      sending.abort();
      // One that is missed is cleared away within a day.
      if (!kept.current) sent.then(({ id }) => discard(id)).catch(() => undefined);
    };
  }, [file]);

  const params = { path: { upload: sent.id ?? "" } };
  const { data: upload, error } = useQuery({
    queryKey: ["upload", sent.id],
    queryFn: () => bodyOf(api.GET("/api/v1/uploads/{upload}/", { params })),
    enabled: !!sent.id,
    refetchInterval: ({ state }) => state.data?.state === "reading" && !state.error && 300,
  });
  const read = upload?.state === "ready" || upload?.state === "importing";
  const { data: preview, error: unshown } = useQuery({
    queryKey: ["upload preview", sent.id, upload?.crs],
    queryFn: () => bodyOf(api.GET("/api/v1/uploads/{upload}/preview/", { params })),
    enabled: read,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });

  async function stateCrs(crs: string): Promise<void> {
    const edited = await bodyOf(api.PATCH("/api/v1/uploads/{upload}/", { params, body: { crs } }));
    queries.setQueryData(["upload", sent.id], edited);
  }

  const failure = sent.error ?? error ?? unshown;
  return {
    done: sent.done,
    upload,
    preview: read ? preview : undefined,
    failure: failure ? explain(failure) : undefined,
    stateCrs,
    keep() {
      kept.current = true;
    },
  };
}

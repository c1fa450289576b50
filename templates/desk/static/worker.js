// Lets a finish screen be loaded again out of range. Browsers allow it on this computer, but not over plain Wi-Fi.
const KEPT = /^\/_desk\/(assets\/|(live|paper|record)$)/;
const PATIENCE = 4000;

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

// A page sends what it had loaded before this worker was there.
addEventListener("message", (event) =>
  event.waitUntil(caches.open("desk").then((cache) => cache.addAll(event.data))),
);

async function freshOrKept(request) {
  const cache = await caches.open("desk");
  try {
    const answer = await fetch(request.url, { signal: AbortSignal.timeout(PATIENCE) });
    if (answer.ok) await cache.put(request.url, answer.clone());
    return answer;
  } catch {
    return (await cache.match(request.url)) ?? fetch(request);
  }
}

addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method === "GET" && KEPT.test(new URL(url).pathname)) event.respondWith(freshOrKept(event.request));
});

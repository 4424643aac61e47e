import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

export const dist = fileURLToPath(new URL("../../dist", import.meta.url));

/**
 * Serves dist/ on loopback under `folder`, as a plain static host would. Port 0 picks a free one.
 * `intercept` sees each request first, and returns true if it has dealt with it.
 */
export async function serveSite({ port = 0, folder = "/", intercept = () => false } = {}) {
  const files = sirv(dist, { dev: true });
  const server = createServer((request, response) => {
    if (intercept(request, response)) return;
    if (!request.url.startsWith(folder)) return response.writeHead(404).end();
    request.url = request.url.slice(folder.length - 1);
    files(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${folder}`, close };
}

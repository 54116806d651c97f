import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { execa } from "execa";
import { onTestFinished } from "vitest";
import { scratch } from "../../testing/cli.ts";

/** A Redis on a free loopback port, which is not yet started, stores nothing, and ends with the test. */
export async function redisServer() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  const cwd = scratch();
  let stop = async (): Promise<unknown> => undefined;
  onTestFinished(async () => void (await stop()));
  return {
    url: `redis://127.0.0.1:${port}`,
    stop: () => stop(),
    async start(): Promise<void> {
      const flags = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""];
      const server = execa("redis-server", flags, { cwd, reject: false });
      stop = async () => server.kill("SIGKILL") && (await server);
      await new Promise((ready) => server.stdout.on("data", (text) => /Ready to accept/.test(text) && ready(text)));
    },
  };
}

/**
 * Ends a process group, and on Linux also the descendants that have left it. The janitor runs this function from its
 * text, so it must use nothing outside itself.
 */
export function killTree(leader: number, spareLeader = false): void {
  const { readdirSync, readFileSync } = process.getBuiltinModule("node:fs");
  /** A process may have ended already, lead no group, or be another user's. There may be no /proc. */
  const attempt = <T>(action: () => T): T | undefined => {
    try {
      return action();
    } catch {
      return undefined;
    }
  };
  const read = (path: string): string => attempt(() => readFileSync(`/proc/${path}`, "latin1")) ?? "";
  const list = (path: string): number[] => (attempt(() => readdirSync(`/proc/${path}`)) ?? []).map(Number);

  const tree = new Set([leader]);
  // An orphan is known by the mark that it has inherited. Its id is above the leader's, unless ids have started again.
  const wrapped = Number(read("loadavg").split(" ").at(-1)) < leader;
  for (const pid of list(""))
    if (pid > (wrapped ? 0 : leader) && read(`${pid}/environ`).split("\0").includes(`PARITY_STEP=${leader}`))
      tree.add(pid);
  for (const pid of tree)
    for (const task of list(`${pid}/task`))
      for (const child of read(`${pid}/task/${task}/children`).match(/\d+/g) ?? []) tree.add(Number(child));
  if (spareLeader) tree.delete(leader);
  for (const pid of tree) for (const id of [-pid, pid]) attempt(() => process.kill(id, "SIGKILL"));
}

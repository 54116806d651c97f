/**
 * Ends a process group, and on Linux also the descendants that have left it. The janitor runs this function from its
 * text, so it must use nothing outside itself.
 */
export function killTree(leader: number): void {
  const { readdirSync, readFileSync } = process.getBuiltinModule("node:fs");
  const tree = [leader];
  for (const pid of tree) {
    try {
      for (const task of readdirSync(`/proc/${pid}/task`)) {
        const children = readFileSync(`/proc/${pid}/task/${task}/children`, "latin1");
        for (const child of children.match(/\d+/g) ?? []) tree.push(Number(child));
      }
    } catch {
      // It has ended already, or there is no /proc.
    }
  }
  for (const pid of tree.flatMap((member) => [-member, member])) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It has ended already, or leads no group.
    }
  }
}

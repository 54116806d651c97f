import type { Profile } from "../../../language/profiles/profile.ts";
import type { Graph } from "../graph/node.ts";

/** Rewrites one function in SSA form, in time linear in its size. `parts` are its replaceable components. */
export type Pass<Parts> = (graph: Graph, parts: Parts, profile: Profile) => void;

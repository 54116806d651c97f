import type { Reducer } from "./reducer.ts";
import {
  deleteChunks,
  deleteParameters,
  deleteParts,
  deleteStatements,
  deleteUnused,
  truncate,
} from "./reducers/delete.ts";
import { extractStatements } from "./reducers/extract.ts";
import { countLoops, dropOpaque, hoistBlocks, hoistOperands, printEarly, unrollLoops } from "./reducers/hoist.ts";
import { inlineFunctions, inlineVariables } from "./reducers/inline.ts";
import { foldVariables, useKnownValues } from "./reducers/known-values.ts";
import { guessLiterals, simplifyLiterals } from "./reducers/literals.ts";
import { rename } from "./reducers/rename.ts";
import { castPlainly, deleteMembers, simplifyTypes } from "./reducers/types.ts";

/** The reducers of a stage run until none helps. A stage starts only then, and any success goes back to the first. */
export type Stages = readonly (readonly Reducer[])[];

/** The early stages try few candidates whatever the program's size. The last tries many, on what is left. */
export const STAGES: Stages = [
  [extractStatements, truncate, deleteChunks, deleteUnused, foldVariables],
  [
    deleteStatements,
    hoistBlocks,
    unrollLoops,
    countLoops,
    useKnownValues,
    inlineFunctions,
    inlineVariables,
    printEarly,
  ],
  [hoistOperands, deleteParameters, deleteMembers, deleteParts, dropOpaque],
  [guessLiterals, simplifyTypes, castPlainly, simplifyLiterals, rename],
];

/** These leave the size of a number alone, for a failure that a smaller one would only seem to keep. */
export const STAGES_KEEPING_LITERALS: Stages = STAGES.map((stage) => stage.filter((one) => one !== simplifyLiterals));

/** These perform no operation on values that it did not have before, and print nothing new. */
export const FAITHFUL_STAGES: Stages = [
  [truncate, deleteChunks, deleteUnused],
  [deleteStatements, hoistBlocks, useKnownValues, inlineFunctions],
];

/** These leave each remaining statement as it was written. */
export const DELETING_STAGES: Stages = [
  [truncate, deleteChunks, deleteUnused],
  [deleteStatements, hoistBlocks],
];

/** These change no type in a structural program, where a `return` or an `impl` anywhere may decide one. */
export const UNUSED_STAGES: Stages = [[truncate, deleteUnused]];

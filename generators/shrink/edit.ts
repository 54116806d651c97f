import { type AnyNode, isNode } from "../../language/syntax/walk.ts";

/** What takes the place of each of some nodes. Nothing deletes it, and only a list has room for several. */
export type Edit = ReadonlyMap<AnyNode, readonly AnyNode[]>;

export const replace = (node: AnyNode, ...replacements: readonly AnyNode[]): Edit => new Map([[node, replacements]]);
export const remove = (nodes: readonly AnyNode[]): Edit => new Map(nodes.map((node) => [node, []]));
export const merge = (edits: readonly Edit[]): Edit => new Map(edits.flatMap((edit) => [...edit]));

/** Edits everything under `root`. Untouched subtrees are shared, and replacements are not edited in turn. */
export function applyEdit<Root extends AnyNode>(root: Root, edit: Edit): Root {
  let copy: Record<string, unknown> | undefined;
  for (const key in root) {
    const field = root[key];
    const edited = Array.isArray(field) ? editList(field, edit) : isNode(field) ? editChild(field, edit) : field;
    if (edited === field) continue;
    copy ??= { ...root } as Record<string, unknown>;
    copy[key] = edited;
  }
  return (copy ?? root) as Root;
}

function editChild(child: AnyNode, edit: Edit): AnyNode | undefined {
  const replacements = edit.get(child);
  return replacements ? replacements[0] : applyEdit(child, edit);
}

export function editList<Item>(list: readonly Item[], edit: Edit): readonly Item[] {
  const edited: unknown[] = [];
  for (const item of list) {
    if (!isNode(item)) edited.push(item);
    else for (const replacement of edit.get(item) ?? [applyEdit(item, edit)]) edited.push(replacement);
  }
  return edited.length === list.length && edited.every((item, i) => item === list[i]) ? list : (edited as Item[]);
}

/** As in delta debugging: the whole, its halves, its quarters and so on, each from the end, while `finest` allows. */
export function* chunksOf<Item>(items: readonly Item[], finest = items.length): Generator<readonly Item[]> {
  for (let parts = 1, previous = 0; items.length > 0 && previous !== 1 && parts < 2 * finest; parts *= 2) {
    const length = Math.ceil(items.length / parts);
    for (let end = items.length; end > 0; end -= length) yield items.slice(Math.max(0, end - length), end);
    previous = length;
  }
}

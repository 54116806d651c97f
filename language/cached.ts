interface Cache<Key, Item> {
  get(key: Key): Item | undefined;
  set(key: Key, item: Item): unknown;
}

/** What a map or a weak map holds for a key. It is made on first use. */
export function cached<Key, Item>(cache: Cache<Key, Item>, key: Key, make: () => NoInfer<Item>): Item {
  let item = cache.get(key);
  if (item === undefined) {
    item = make();
    cache.set(key, item);
  }
  return item;
}

/* Where a string is least like the others in its list, and least like ordinary text. What many
 * strings share, such as `/api/` or `.com`, is common in the texts that they are sought in too. */
#ifndef KMPGREP_MATCH_LISTS_RARITY_H
#define KMPGREP_MATCH_LISTS_RARITY_H

#include "base/memory.h"
#include "match/lists/plan.h"

/* The text that a chunk leaves has to be filtered again as far back as a key can be. */
#define MAX_AFTER_KEY 1024

const struct rarity *rarity_of(struct arena *arena, const struct list *list);

/* How many bytes of `string` come after its rarest `key_len` bytes, `most` at the most. */
size_t rarity_after_key(const struct rarity *rarity, struct bytes string, size_t key_len,
                        size_t most);

#endif

/* Why each entry of a finished table has its value, for a student who has filled it in. A reason
 * goes by the table's definition and the pattern's letters, and gives no other entry's value. */
#include "study/page/reasons.h"

#include <inttypes.h>

#include "study/common/emphasis.h"

/* P[from..to] in quotes. */
static struct words quote(const struct reason *self, size_t from, size_t to)
{
    struct words quoted = {0};
    struct bytes letters = {self->study->pattern.data + from - 1, to + 1 - from};
    add_words(&quoted, "'%s'", name_of_string(self->study, letters).text);
    return quoted;
}

static struct words letter_at(const struct reason *self, size_t i)
{
    struct words named = {0};
    add_words(&named, "P[%zu] = %s", i, quote(self, i, i).text);
    return named;
}

static struct words own_letter(const struct reason *self)
{
    struct words named = {0};
    if (self->is_other_letter)
        add_words(&named, "letter from outside P");
    else
        add_words(&named, "'%s'", symbol_of(self->study, self->letter).text);
    return named;
}

static struct words border_of_length(const struct reason *self, size_t len)
{
    struct words named = {0};
    add_words(&named, "%s", len ? quote(self, 1, len).text : "empty");
    return named;
}

void explain_pi(struct reason *self, size_t q)
{
    size_t k = self->value;
    add_words(&self->words, "P[1..%zu] = %s. ", q, quote(self, 1, q).text);
    if (k)
        add_words(&self->words,
                  "Its longest proper prefix that is also a suffix is %s, with %zu letter%s",
                  quote(self, 1, k).text, k, plural(k));
    else
        add_words(&self->words, "No proper prefix of it is also a suffix, so its border is empty");
}

void explain_mp_next(struct reason *self, size_t i)
{
    if (i == 1)
        add_words(&self->words, "%s fails with nothing matched, so the search moves on in the text",
                  letter_at(self, 1).text);
    else
        add_words(&self->words,
                  "%s has matched. Its longest border is %s, so go on after that: %zu + 1",
                  quote(self, 1, i - 1).text, border_of_length(self, self->value - 1).text,
                  self->value - 1);
}

void explain_kmp_next(struct reason *self, size_t i)
{
    size_t k = self->value;
    if (i == 1 || i > self->study->pattern.len) {
        explain_mp_next(self, i);
        return;
    }
    add_words(&self->words, "%s fails after %s. ", letter_at(self, i).text,
              quote(self, 1, i - 1).text);
    if (k)
        add_words(&self->words,
                  "The longest border that is not followed by %s is %s, with %s next: %zu + 1",
                  quote(self, i, i).text, border_of_length(self, k - 1).text,
                  letter_at(self, k).text, k - 1);
    else
        add_words(&self->words,
                  "Every border, the empty one too, is followed by %s, which would fail again",
                  quote(self, i, i).text);
}

void explain_suff(struct reason *self, size_t i)
{
    size_t m = self->study->pattern.len;
    size_t k = self->value;
    add_words(&self->words, "P[1..%zu] = %s", i, quote(self, 1, i).text);
    if (k == i)
        add_words(&self->words, " is %s, so all of it counts",
                  i == m ? "P itself" : "a suffix of P");
    else if (k)
        add_words(&self->words, " and P both end in %s, %zu letter%s. Before that, %s is not %s",
                  quote(self, i - k + 1, i).text, k, plural(k), letter_at(self, i - k).text,
                  letter_at(self, m - k).text);
    else
        add_words(&self->words, " ends in %s, but P ends in %s", quote(self, i, i).text,
                  quote(self, m, m).text);
}

void explain_good_suffix(struct reason *self, size_t i)
{
    size_t m = self->study->pattern.len;
    size_t end = m - self->value; /* of what the shift puts where P[m] was */
    struct words *words = &self->words;
    struct words matched = quote(self, i + 1, m);
    struct words failed = quote(self, i, i);
    add_words(words, "%s fails with %s matched. ", letter_at(self, i).text,
              i < m ? matched.text : "nothing");
    if (i == m && end)
        add_words(words, "The nearest other letter is %s", letter_at(self, end).text);
    else if (i == m)
        add_words(words, "P has no other letter");
    else if (self->value < i)
        add_words(words, "The nearest copy of %s that does not follow %s ends at %zu, after %s",
                  matched.text, failed.text, end, letter_at(self, i - self->value).text);
    else if (end)
        add_words(
            words,
            "No copy of %s follows a letter other than %s, but its suffix %s is a prefix of P",
            matched.text, failed.text, quote(self, 1, end).text);
    else
        add_words(
            words,
            "No copy of %s follows a letter other than %s, and no suffix of it is a prefix of P",
            matched.text, failed.text);
    add_words(words, ": shift by m - %zu = %zu - %zu", end, m, end);
}

void explain_rightmost_before(struct reason *self, size_t i)
{
    if (i == 1)
        add_words(&self->words, "nothing is left of position 1, so there is no %s",
                  own_letter(self).text);
    else if (self->value)
        add_words(&self->words, "the rightmost %s in P[1..%zu] = %s is P[%zu]",
                  own_letter(self).text, i - 1, quote(self, 1, i - 1).text, self->value);
    else
        add_words(&self->words, "P[1..%zu] = %s has no %s", i - 1, quote(self, 1, i - 1).text,
                  own_letter(self).text);
}

void explain_rightmost(struct reason *self, size_t column)
{
    (void)column;
    explain_rightmost_before(self, self->study->pattern.len + 1);
}

void explain_delta(struct reason *self, size_t column)
{
    size_t q = column - 1;
    if (self->is_other_letter) {
        add_words(&self->words, "no prefix of P ends in a letter that is not in P");
        return;
    }
    add_words(&self->words, "state %zu has matched %s, and then comes %s. ", q,
              q ? quote(self, 1, q).text : "nothing", own_letter(self).text);
    add_words(&self->words, "%s prefix of P that is a suffix of '%s%s'",
              self->value ? "The longest" : "There is no",
              name_of_string(self->study, (struct bytes){self->study->pattern.data, q}).text,
              symbol_of(self->study, self->letter).text);
    if (self->value)
        add_words(&self->words, " is %s, with %zu letter%s", quote(self, 1, self->value).text,
                  self->value, plural(self->value));
}

void explain_mask(struct reason *self, size_t i)
{
    if (self->is_other_letter)
        add_words(&self->words, "this row is for the letters that are not in P, and %s is",
                  letter_at(self, i).text);
    else
        add_words(&self->words, "this row has a 1 wherever P has %s, and %s", own_letter(self).text,
                  letter_at(self, i).text);
}

void explain_hash(struct reason *self, size_t i)
{
    unsigned digit = self->hash->digit[self->study->pattern.data[i - 1]];
    add_words(&self->words, "%s has the digit %u", letter_at(self, i).text, digit);
    if (i > 1)
        add_words(&self->words,
                  ". It is put after the digits so far: (hash[%zu] * %" PRIu64
                  " + %u) mod %" PRIu64,
                  i - 1, self->hash->base, digit, self->hash->modulus);
}

/* The letters on the way from the root. */
static struct words string_of_state(const struct reason *self, size_t state)
{
    const struct trie *trie = self->trie;
    uint8_t letters[MAX_EXPLAINED_COLUMNS];
    size_t start = sizeof letters;
    for (size_t parent = state; state; state = parent) {
        letters[--start] = trie->label[state];
        while (trie->first_child[parent] > state)
            parent--;
    }
    return name_of_string(self->study, (struct bytes){letters + start, sizeof letters - start});
}

void explain_failure_link(struct reason *self, size_t column)
{
    size_t state = column - 1;
    add_words(&self->words, "state %zu stands for '%s'. ", state,
              string_of_state(self, state).text);
    if (self->value)
        add_words(&self->words,
                  "Its longest proper suffix that starts a pattern is '%s', in state %zu",
                  string_of_state(self, self->value).text, self->value);
    else
        add_words(&self->words, "None of its proper suffixes starts a pattern");
}

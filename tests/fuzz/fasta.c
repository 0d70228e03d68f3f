/* The FASTA and FASTQ parser gives the same records and verdict however its input is cut. */
#include "sequence/fasta.h"
#include "fuzz/fuzz.h"

struct parse {
    struct fasta_parser parser;
    struct failure failure;
    struct buffer records;
};

static void on_letters(void *context, struct bytes letters)
{
    struct parse *parse = context;
    for (size_t i = 0; i < letters.len; i++)
        CHECK(letters.data[i] > ' ', "a blank in the sequence");
    buffer_append(&parse->records, letters.data, letters.len);
}

static void on_end_of_record(void *context)
{
    struct parse *parse = context;
    buffer_append(&parse->records, " ", 1);
    buffer_append(&parse->records, parse->parser.id.data, parse->parser.id.len);
    buffer_append(&parse->records, "\n", 1);
}

static struct buffer parse_in_pieces(struct bytes text, size_t piece_len)
{
    struct parse parse = {0};
    fasta_start(&parse.parser, (struct fasta_handler){on_letters, on_end_of_record, &parse},
                simd_select(NULL), &parse.failure);
    bool good = true;
    while (good && text.len) {
        struct bytes piece = take_bytes(&text, piece_len);
        uint8_t *copy = exact_copy(piece);
        good = fasta_feed(&parse.parser, (struct bytes){copy, piece.len});
        free(copy);
    }
    CHECK(good == !failed(&parse.failure), "a verdict without its reason");
    if (good)
        fasta_finish(&parse.parser);
    fasta_free(&parse.parser);
    buffer_append_string(&parse.records, parse.failure.text);
    return parse.records;
}

void fuzz_fasta(struct bytes input)
{
    size_t piece_len = 1 + take_byte(&input) % 70U;
    struct buffer whole = parse_in_pieces(input, input.len);
    struct buffer cut = parse_in_pieces(input, piece_len);
    CHECK(bytes_equal(buffer_bytes(&whole), buffer_bytes(&cut)), "pieces of %zu", piece_len);
    buffer_free(&whole);
    buffer_free(&cut);
}

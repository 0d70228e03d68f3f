#include "sequence/fasta.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/numbers.h"

#define MAX_ID_LEN (64 * KIBIBYTE)

/* What ends a word: blanks, line ends, and the control bytes that have no business here. */
static const struct byte_range word_ends = {'\0', ' '};
static const struct byte_pair line_ends = {'\n', '\r'};

void fasta_start(struct fasta_parser *parser, struct fasta_handler handler, const struct simd *simd,
                 struct failure *failure)
{
    *parser = (struct fasta_parser){
        .id = parser->id, .handler = handler, .simd = simd, .failure = failure, .line = 1};
}

void fasta_free(struct fasta_parser *parser)
{
    buffer_free(&parser->id);
}

/* The parse_ functions return how many bytes they have used, or this. */
#define BAD_INPUT SIZE_MAX

static size_t reject(struct fasta_parser *parser, const char *reason)
{
    fail(parser->failure, 0, "line %" PRIu64 ": %s", parser->line, reason);
    return BAD_INPUT;
}

static bool is_blank(uint8_t byte)
{
    return byte == ' ' || byte == '\t' || pair_has(line_ends, byte);
}

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

static size_t parse_blank(struct fasta_parser *parser, uint8_t byte)
{
    if (!is_blank(byte))
        return reject(parser, "not FASTA or FASTQ: binary data in a record");
    parser->line += byte == '\n';
    return 1;
}

static size_t parse_record_mark(struct fasta_parser *parser, uint8_t byte)
{
    if (is_blank(byte))
        return parse_blank(parser, byte);
    if (!parser->record_mark && byte == ';') {
        parser->state = FASTA_FIRST_COMMENT;
        return 1;
    }
    if (!parser->record_mark && byte != '>' && byte != '@')
        return reject(parser, "not FASTA or FASTQ: a record must start with '>' or '@'");
    if (parser->record_mark && byte != parser->record_mark)
        return reject(parser, "a FASTQ record must start with '@'");
    parser->record_mark = byte;
    parser->record_line = parser->line;
    parser->id.len = 0;
    parser->sequence_len = 0;
    parser->quality_len = 0;
    parser->state = FASTA_ID;
    return 1;
}

/* BED needs a name, and this one leads back to the record. */
static void name_by_line(struct fasta_parser *parser)
{
    char name[sizeof "unnamed_line_18446744073709551615"];
    (void)snprintf(name, sizeof name, "unnamed_line_%" PRIu64, parser->record_line);
    buffer_append(&parser->id, name, strlen(name));
}

static size_t parse_id(struct fasta_parser *parser, struct bytes text)
{
    /* Some headers have a blank between the mark and the name. */
    if (!parser->id.len && (text.data[0] == ' ' || text.data[0] == '\t'))
        return 1;
    size_t len = parser->id_is_whole_header ? parser->simd->find(text, line_ends)
                                            : parser->simd->find_in_range(text, word_ends);
    if (parser->id.len + len > MAX_ID_LEN)
        return reject(parser, "a record's name is longer than 64 KiB");
    buffer_append(&parser->id, text.data, len);
    if (len == text.len)
        return len;
    if (!parser->id.len && !parser->id_is_whole_header)
        name_by_line(parser);
    parser->state = FASTA_REST_OF_HEADER;
    return len;
}

static size_t parse_rest_of_line(struct fasta_parser *parser, struct bytes text,
                                 enum fasta_state next)
{
    size_t len = parser->simd->find(text, line_ends);
    if (len < text.len)
        parser->state = next;
    return len;
}

static size_t parse_line_start(struct fasta_parser *parser, uint8_t byte)
{
    bool fastq = parser->record_mark == '@';
    if (range_has(word_ends, byte))
        return parse_blank(parser, byte);
    if (!fastq && is_digit(byte))
        return 1;
    if (fastq && byte == '@')
        return reject(parser, "a FASTQ record lacks its '+' line and its qualities");
    if (byte == (fastq ? '+' : '>')) {
        parser->handler.end_of_record(parser->handler.context);
        parser->state = fastq ? FASTA_REST_OF_SEPARATOR : FASTA_BEFORE_RECORD;
    } else {
        parser->state = byte == ';' ? FASTA_REST_OF_HEADER : FASTA_SEQUENCE;
    }
    return 0;
}

/* In FASTA a number is no part of the sequence. Nor is a header, which cat glues to the line before
 * it if that was in a file with no final newline. */
static size_t fasta_word_len(const struct simd *simd, struct bytes text)
{
    size_t len = 0;
    while ((len += simd->find_in_range(bytes_after(text, len), (struct byte_range){'\0', '>'})) <
           text.len) {
        uint8_t byte = text.data[len];
        if (range_has(word_ends, byte) || is_digit(byte) || byte == '>')
            break;
        len++;
    }
    return len;
}

static size_t parse_sequence(struct fasta_parser *parser, struct bytes text)
{
    size_t len = parser->record_mark == '>' ? fasta_word_len(parser->simd, text)
                                            : parser->simd->find_in_range(text, word_ends);
    parser->handler.letters(parser->handler.context, (struct bytes){text.data, len});
    parser->sequence_len += len;
    if (len < text.len)
        parser->state = FASTA_LINE_START;
    return len;
}

/* A quality line may start with '@', so only its length tells where the record ends. */
static size_t parse_quality(struct fasta_parser *parser, struct bytes text)
{
    if (range_has(word_ends, text.data[0])) {
        if (parser->quality_len == parser->sequence_len)
            parser->state = FASTA_BEFORE_RECORD;
        return parse_blank(parser, text.data[0]);
    }
    size_t len = parser->simd->find_in_range(text, word_ends);
    parser->quality_len += len;
    if (parser->quality_len > parser->sequence_len)
        return reject(parser, "a FASTQ record's qualities and sequence differ in length");
    return len;
}

static size_t parse_some(struct fasta_parser *parser, struct bytes text)
{
    switch (parser->state) {
    case FASTA_BEFORE_RECORD:
        return parse_record_mark(parser, text.data[0]);
    case FASTA_FIRST_COMMENT:
        return parse_rest_of_line(parser, text, FASTA_BEFORE_RECORD);
    case FASTA_ID:
        return parse_id(parser, text);
    case FASTA_REST_OF_HEADER:
        return parse_rest_of_line(parser, text, FASTA_LINE_START);
    case FASTA_LINE_START:
        return parse_line_start(parser, text.data[0]);
    case FASTA_SEQUENCE:
        return parse_sequence(parser, text);
    case FASTA_REST_OF_SEPARATOR:
        return parse_rest_of_line(parser, text, FASTA_QUALITY);
    case FASTA_QUALITY:
        return parse_quality(parser, text);
    }
    return BAD_INPUT;
}

bool fasta_feed(struct fasta_parser *parser, struct bytes text)
{
    while (text.len) {
        size_t used = parse_some(parser, text);
        if (used == BAD_INPUT)
            return false;
        text = bytes_after(text, used);
    }
    return true;
}

void fasta_finish(struct fasta_parser *parser)
{
    bool past_sequence = parser->state == FASTA_REST_OF_SEPARATOR || parser->state == FASTA_QUALITY;
    bool complete = parser->state == FASTA_BEFORE_RECORD ||
                    (past_sequence && parser->quality_len == parser->sequence_len);
    if (parser->record_mark == '@' && !complete)
        fail(parser->failure, 0, "line %" PRIu64 ": the FASTQ record that starts here is cut short",
             parser->record_line);
}

#include "sequence/fasta.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/numbers.h"

#define MAX_ID_LEN (64 * KIBIBYTE)

/* What ends a word: blanks, line ends, and the control bytes that have no business here. */
static const struct byte_range word_ends = {'\0', ' '};
static const struct byte_range below_letters = {'\0', '>'};
static const struct byte_pair line_ends = {'\n', '\r'};

void fasta_start(struct fasta_parser *parser, struct fasta_handler handler, const struct simd *simd,
                 struct failure *failure)
{
    *parser = (struct fasta_parser){
        .id = parser->id, .handler = handler, .simd = simd, .failure = failure, .at.line = 1};
}

void fasta_start_in_middle(struct fasta_parser *parser, uint8_t record_mark, uint64_t offset)
{
    parser->is_guessing = record_mark == '@';
    parser->at = (struct fasta_position){parser->is_guessing ? FASTA_LOST : FASTA_LINE_START,
                                         record_mark, offset, .record_offset = NEVER};
}

void fasta_free(struct fasta_parser *parser)
{
    buffer_free(&parser->id);
}

/* The parse_ functions return how many bytes they have used, or this. */
#define BAD_INPUT SIZE_MAX

static size_t reject(struct fasta_parser *parser, const char *reason)
{
    if (parser->is_guessing) {
        parser->handler.end_of_record(parser->handler.context);
        parser->at.state = FASTA_LOST;
        parser->at.record_offset = NEVER;
        parser->whole_records = 0;
        return 0;
    }
    fail(parser->failure, 0, "line %" PRIu64 ": %s", parser->at.line, reason);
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
    parser->at.line += byte == '\n';
    return 1;
}

static void start_record(struct fasta_parser *parser)
{
    struct fasta_position *at = &parser->at;
    parser->whole_records += at->record_offset != NEVER;
    parser->id.len = 0;
    at->record_offset = at->offset;
    at->record_line = at->line;
    at->sequence_len = 0;
    at->quality_len = 0;
    at->state = FASTA_ID;
}

static size_t parse_record_mark(struct fasta_parser *parser, uint8_t byte)
{
    if (is_blank(byte))
        return parse_blank(parser, byte);
    if (!parser->at.record_mark && byte == ';') {
        parser->at.state = FASTA_FIRST_COMMENT;
        return 1;
    }
    if (!parser->at.record_mark && byte != '>' && byte != '@')
        return reject(parser, "not FASTA or FASTQ: a record must start with '>' or '@'");
    if (parser->at.record_mark && byte != parser->at.record_mark)
        return reject(parser, "a FASTQ record must start with '@'");
    parser->at.record_mark = byte;
    start_record(parser);
    return 1;
}

/* BED needs a name, and this one leads back to the record. */
static void name_by_line(struct fasta_parser *parser)
{
    char name[sizeof "unnamed_line_18446744073709551615"];
    (void)snprintf(name, sizeof name, "unnamed_line_%" PRIu64, parser->at.record_line);
    buffer_append_string(&parser->id, name);
    parser->has_named_by_line = true;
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
    parser->at.state = FASTA_REST_OF_HEADER;
    return len;
}

static size_t parse_rest_of_line(struct fasta_parser *parser, struct bytes text,
                                 enum fasta_state next)
{
    size_t len = parser->simd->find(text, line_ends);
    if (len < text.len)
        parser->at.state = next;
    parser->at.text_end = parser->at.offset + len;
    return len;
}

static size_t parse_line_start(struct fasta_parser *parser, uint8_t byte)
{
    bool fastq = parser->at.record_mark == '@';
    if (range_has(word_ends, byte))
        return parse_blank(parser, byte);
    if (!fastq && is_digit(byte))
        return 1;
    if (fastq && byte == '@')
        return reject(parser, "a FASTQ record lacks its '+' line and its qualities");
    if (byte == (fastq ? '+' : '>')) {
        parser->handler.end_of_record(parser->handler.context);
        parser->at.state = fastq ? FASTA_REST_OF_SEPARATOR : FASTA_BEFORE_RECORD;
    } else {
        parser->at.state = byte == ';' ? FASTA_REST_OF_HEADER : FASTA_SEQUENCE;
    }
    return 0;
}

/* In FASTA a number is no part of the sequence. Nor is a header, which cat glues to the line before
 * it if that was in a file with no final newline. */
static size_t fasta_word_len(const struct simd *simd, struct bytes text)
{
    size_t len = 0;
    while ((len += simd->find_in_range(bytes_after(text, len), below_letters)) < text.len) {
        uint8_t byte = text.data[len];
        if (range_has(word_ends, byte) || is_digit(byte) || byte == '>')
            break;
        len++;
    }
    return len;
}

static size_t parse_sequence(struct fasta_parser *parser, struct bytes text)
{
    size_t len = parser->at.record_mark == '>' ? fasta_word_len(parser->simd, text)
                                               : parser->simd->find_in_range(text, word_ends);
    parser->handler.letters(parser->handler.context, (struct bytes){text.data, len});
    parser->at.sequence_len += len;
    if (len < text.len)
        parser->at.state = FASTA_LINE_START;
    return len;
}

/* A quality line may start with '@', so only its length tells where the record ends. */
static size_t parse_quality(struct fasta_parser *parser, struct bytes text)
{
    if (range_has(word_ends, text.data[0])) {
        if (parser->at.quality_len == parser->at.sequence_len)
            parser->at.state = FASTA_BEFORE_RECORD;
        return parse_blank(parser, text.data[0]);
    }
    size_t len = parser->simd->find_in_range(text, word_ends);
    parser->at.quality_len += len;
    if (parser->at.quality_len > parser->at.sequence_len)
        return reject(parser, "a FASTQ record's qualities and sequence differ in length");
    return len;
}

/* The common kind of record, all at once: four lines, with no blank but in the header. Returns 0
 * for any other, and for one that is not all there. */
static size_t parse_plain_fastq(struct fasta_parser *parser, struct bytes text)
{
    const struct simd *simd = parser->simd;
    size_t id_end = simd->find_in_range(text, word_ends);
    size_t sequence = id_end + simd->find(bytes_after(text, id_end), line_ends) + 1;
    if (text.data[0] != '@' || id_end < 2 || id_end > MAX_ID_LEN || sequence >= text.len ||
        text.data[sequence - 1] != '\n')
        return 0;
    size_t len = simd->find_in_range(bytes_after(text, sequence), word_ends);
    size_t plus = sequence + len + 1;
    if (!len || plus + 1 >= text.len || text.data[plus - 1] != '\n' || text.data[plus] != '+' ||
        strchr("@+;", text.data[sequence]))
        return 0;
    size_t quality =
        plus + 1 +
        (text.data[plus + 1] == '\n' ? 1 : simd->find(bytes_after(text, plus), line_ends));
    if (quality + len >= text.len || text.data[quality - 1] != '\n' ||
        text.data[quality + len] != '\n' ||
        simd->find_in_range(bytes_after(text, quality), word_ends) != len)
        return 0;

    start_record(parser);
    buffer_append(&parser->id, text.data + 1, id_end - 1);
    parser->handler.letters(parser->handler.context, (struct bytes){text.data + sequence, len});
    parser->handler.end_of_record(parser->handler.context);
    parser->at.sequence_len = parser->at.quality_len = len;
    parser->at.line += 4;
    parser->at.state = FASTA_BEFORE_RECORD;
    return quality + len + 1;
}

/* Many lines at once, for as long as they are letters alone. Returns 0 if they are not. */
static size_t parse_plain_lines(struct fasta_parser *parser, struct bytes text)
{
    uint8_t letters[4 * KIBIBYTE];
    text.len = min_size(text.len, sizeof letters);
    struct joined_lines joined = parser->simd->join_lines(letters, text, below_letters);
    if (!joined.read)
        return 0;
    parser->handler.letters(parser->handler.context, (struct bytes){letters, joined.written});
    parser->at.sequence_len += joined.written;
    parser->at.line += joined.newlines;
    parser->at.state =
        pair_has(line_ends, text.data[joined.read - 1]) ? FASTA_LINE_START : FASTA_SEQUENCE;
    return joined.read;
}

static size_t parse_plain(struct fasta_parser *parser, struct bytes text)
{
    if (parser->at.record_mark == '@')
        return parser->at.state == FASTA_BEFORE_RECORD ? parse_plain_fastq(parser, text) : 0;
    return parser->at.state == FASTA_SEQUENCE ? parse_plain_lines(parser, text) : 0;
}

static size_t look_for_record(struct fasta_parser *parser, struct bytes text)
{
    if (parser->at.state == FASTA_LOST_AT_LINE_START) {
        parser->at.state = text.data[0] == '@' ? FASTA_BEFORE_RECORD : FASTA_LOST;
        return 0;
    }
    size_t len = parse_rest_of_line(parser, text, FASTA_LOST_AT_LINE_START);
    return len + (len < text.len);
}

static size_t parse_some(struct fasta_parser *parser, struct bytes text)
{
    switch (parser->at.state) {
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
    case FASTA_LOST:
    case FASTA_LOST_AT_LINE_START:
        return look_for_record(parser, text);
    }
    return BAD_INPUT;
}

bool fasta_feed(struct fasta_parser *parser, struct bytes text)
{
    while (text.len) {
        size_t used = parse_plain(parser, text);
        if (!used)
            used = parse_some(parser, text);
        if (used == BAD_INPUT)
            return false;
        text = bytes_after(text, used);
        parser->at.offset += used;
    }
    return true;
}

void fasta_finish(struct fasta_parser *parser)
{
    bool past_sequence =
        parser->at.state == FASTA_REST_OF_SEPARATOR || parser->at.state == FASTA_QUALITY;
    bool complete = parser->at.state == FASTA_BEFORE_RECORD ||
                    (past_sequence && parser->at.quality_len == parser->at.sequence_len);
    if (parser->at.record_mark == '@' && !complete)
        fail(parser->failure, 0, "line %" PRIu64 ": the FASTQ record that starts here is cut short",
             parser->at.record_line);
}

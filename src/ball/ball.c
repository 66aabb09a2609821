/* A ball in plain C, with its binary and its text form. */
#include "ball/ball.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

/* ---- A ball ---- */

#define LARGEST_SRID 999999

/* Checks the number of rings, and where the holes are. */
static const char *
check_rings(const FcBall *ball)
{
	if (ball->space == FC_BALL_PLAIN && ball->ring_count > 1)
		return "Only a geometry or a geography has more than one ring.";
	for (int32_t i = 0; i < ball->ring_count; i++)
		if (fc_ball_is_hole(&ball->rings[i]) && (i == 0 || !ball->is_area))
			return "Only an area has holes, and they come after their shell.";
	return NULL;
}

const char *
fc_ball_check(const FcBall *ball)
{
	bool is_array = ball->space == FC_BALL_PLAIN && !ball->is_area && ball->ring_count > 0;

	if (ball->dimensions != 2 && !is_array)
		return "Only a plain curve has other than 2 coordinates for each vertex.";
	if (ball->srid < 0 || ball->srid > (ball->space == FC_BALL_PLAIN ? 0 : LARGEST_SRID))
		return "The SRID is out of range.";
	if (ball->ring_count == 0 && ball->is_area)
		return "An empty shape is written as a curve.";
	return check_rings(ball);
}

/* ---- The binary form ---- */

/* Version, space, area, dimensions; SRID; eps; rings. */
#define HEADER_BYTES (4 + 4 + 8 + 4)

/* Hole, vertices. */
#define RING_HEADER_BYTES (1 + 4)

static const char *const CUT_SHORT = "It ends too soon.";

/* What is still to be read. */
typedef struct Bytes
{
	const unsigned char *next;
	size_t left;
} Bytes;

/*
 * Reads a number of that many bytes, the high one first. The caller has seen that the bytes are
 * there.
 */
static uint64_t
take(Bytes *bytes, int size)
{
	uint64_t number = 0;

	for (int i = 0; i < size; i++)
		number = number << 8 | *bytes->next++;
	bytes->left -= size;
	return number;
}

static double
take_double(Bytes *bytes)
{
	uint64_t bits = take(bytes, sizeof(bits));
	double number;

	memcpy(&number, &bits, sizeof(number));
	return number;
}

/* Reads all that comes before the rings. Like the next, it returns what is wrong, or NULL. */
static const char *
take_header(Bytes *bytes, FcBall *ball)
{
	if (bytes->left < HEADER_BYTES)
		return CUT_SHORT;
	if (take(bytes, 1) != FC_BALL_VERSION)
		return "Its version is unknown.";

	uint64_t space = take(bytes, 1);
	uint64_t is_area = take(bytes, 1);

	if (space > FC_BALL_GEOGRAPHY || is_area > 1)
		return "Its kind is unknown.";
	ball->space = (FcBallSpace) space;
	ball->is_area = is_area;
	ball->dimensions = (int32_t) take(bytes, 1);
	ball->srid = (int32_t) take(bytes, 4);
	ball->eps = take_double(bytes);
	ball->ring_count = (int32_t) take(bytes, 4);
	if (ball->dimensions < 1 || ball->dimensions > FC_MAX_DIMENSIONS)
		return "A vertex has from 1 to 64 coordinates.";
	if (ball->ring_count < 0 || ball->ring_count > FC_MAX_VERTICES)
		return "The number of rings is out of range.";
	return (size_t) ball->ring_count > bytes->left / RING_HEADER_BYTES ? CUT_SHORT : NULL;
}

/* Reads a ring into the work, once it is sure that the bytes hold as many vertices as it claims. */
static const char *
take_ring(FcWork *work, Bytes *bytes, size_t dimensions, uint64_t most_vertices, FcVertices *ring)
{
	if (bytes->left < RING_HEADER_BYTES)
		return CUT_SHORT;

	uint64_t is_hole = take(bytes, 1);
	uint64_t count = take(bytes, 4);

	if (is_hole > 1)
		return "A ring is neither a shell nor a hole.";
	if (count < 1 || count > most_vertices)
		return "A ring has at least 1 vertex, and a shape at most 10000000.";
	if (count * dimensions > bytes->left / sizeof(double))
		return CUT_SHORT;

	double *coordinates = fc_work_allocate(work, sizeof(double) * count * dimensions);

	for (size_t i = 0; i < count * dimensions; i++)
	{
		coordinates[i] = take_double(bytes);
		fc_work_spend(work, sizeof(double));
	}
	*ring = fc_ball_ring(coordinates, (int32_t) count, (int32_t) dimensions, is_hole);
	return NULL;
}

const char *
fc_ball_parse_binary(FcWork *work, const char *bytes, size_t size, FcBall *ball)
{
	Bytes rest = {(const unsigned char *) bytes, size};
	uint64_t most_vertices = FC_MAX_VERTICES;
	const char *problem = take_header(&rest, ball);

	if (problem != NULL)
		return problem;
	ball->rings = FC_NEW(work, FcVertices, ball->ring_count);
	for (int32_t i = 0; i < ball->ring_count; i++)
	{
		problem = take_ring(work, &rest, ball->dimensions, most_vertices, &ball->rings[i]);
		if (problem != NULL)
			return problem;
		most_vertices -= ball->rings[i].count;
	}
	return rest.left > 0 ? "There are bytes after its end." : fc_ball_check(ball);
}

/* Writes a number of that many bytes, the high one first. */
static void
put(const FcBallWriter *writer, uint64_t number, int size)
{
	char bytes[sizeof(number)];

	for (int i = size - 1; i >= 0; i--, number >>= 8)
		bytes[i] = (char) (number & 0xFF);
	writer->put_bytes(writer->out, bytes, size);
}

static void
put_double(const FcBallWriter *writer, double number)
{
	uint64_t bits;

	memcpy(&bits, &number, sizeof(bits));
	put(writer, bits, sizeof(bits));
	fc_work_spend(writer->work, sizeof(bits));
}

static void
encode_ring(const FcBallWriter *writer, const FcVertices *ring)
{
	put(writer, fc_ball_is_hole(ring), 1);
	put(writer, ring->count, 4);
	for (int32_t vertex = 0; vertex < ring->count; vertex++)
		for (int32_t axis = 0; axis < ring->dimensions; axis++)
			put_double(writer, fc_vertices_coordinate(ring, vertex, axis));
}

void
fc_ball_write_binary(const FcBallWriter *writer, const FcBall *ball)
{
	put(writer, FC_BALL_VERSION, 1);
	put(writer, ball->space, 1);
	put(writer, ball->is_area, 1);
	put(writer, ball->dimensions, 1);
	put(writer, ball->srid, 4);
	put_double(writer, ball->eps);
	put(writer, ball->ring_count, 4);
	for (int32_t i = 0; i < ball->ring_count; i++)
		encode_ring(writer, &ball->rings[i]);
}

/* ---- The text form ---- */

/*
 * The text form of a ball:
 *
 *     ball   = "<" [("geometry" | "geography") srid] ("curve" | "area") shape "," eps ">"
 *     shape  = "(" [part {"," part}] ")"
 *     part   = "(" ring {"," ring} ")"
 *     ring   = "(" vertex {"," vertex} ")"
 *     vertex = number {" " number}
 *
 * The shape is read twice: once to check and count it, and once to fill memory of the right size.
 */

#define NUMBER_EFFORT 64

typedef struct Parser
{
	FcWork *work;
	FcBall *ball;
	const char *next;
	const char *problem; /* the first */
	double *coordinates; /* NULL while counting */
	size_t coordinate_count;
	int32_t vertex_count;
} Parser;

/* Notes a problem. Returns false, as every step of the parser does after one. */
static bool
fail(Parser *parser, const char *problem)
{
	if (parser->problem == NULL)
		parser->problem = problem;
	return false;
}

/* Skips white space, and returns whether there was any. */
static bool
skip_space(Parser *parser)
{
	size_t length = strspn(parser->next, " \t\n\r\f\v");

	parser->next += length;
	return length > 0;
}

/* Takes the token if it comes next, in any case. */
static bool
accept(Parser *parser, const char *token)
{
	skip_space(parser);
	if (strncasecmp(parser->next, token, strlen(token)) != 0)
		return false;
	parser->next += strlen(token);
	return true;
}

static bool
open_list(Parser *parser)
{
	return accept(parser, "(") ||
		   fail(parser, "A \"(\" is missing: the shape, each part and each ring start with one.");
}

static bool
close_list(Parser *parser)
{
	return accept(parser, ")") || fail(parser, "A \",\" or a \")\" is missing.");
}

static bool
parse_number(Parser *parser, double *number)
{
	char *end;

	fc_work_spend(parser->work, NUMBER_EFFORT);
	errno = 0;
	*number = strtod(parser->next, &end);
	if (end == parser->next)
		return fail(parser, "A number is missing.");
	/* strtod says the same of a subnormal number, which is in range. */
	if (errno == ERANGE && (*number == 0 || isinf(*number)))
		return fail(parser, "A number is out of the range of double precision.");
	parser->next = end;
	return true;
}

/* The first vertex sets the number of coordinates, and all others must have as many. */
static bool
parse_vertex(Parser *parser)
{
	int32_t dimensions = 0;
	double number;

	do
	{
		if (++dimensions > FC_MAX_DIMENSIONS)
			return fail(parser, "A vertex has from 1 to 64 coordinates.");
		if (!parse_number(parser, &number))
			return false;
		if (parser->coordinates != NULL)
			parser->coordinates[parser->coordinate_count] = number;
		parser->coordinate_count++;
	} while (skip_space(parser) && *parser->next != ',' && *parser->next != ')');
	if (parser->vertex_count++ == 0)
		parser->ball->dimensions = dimensions;
	if (parser->vertex_count > FC_MAX_VERTICES)
		return fail(parser, "A shape has at most 10000000 vertices.");
	return dimensions == parser->ball->dimensions ||
		   fail(parser, "The vertices have different numbers of coordinates.");
}

static bool
parse_ring(Parser *parser, bool is_hole)
{
	FcBall *ball = parser->ball;
	size_t first_coordinate = parser->coordinate_count;
	int32_t first_vertex = parser->vertex_count;

	if (!open_list(parser))
		return false;
	do
		if (!parse_vertex(parser))
			return false;
	while (accept(parser, ","));
	if (parser->coordinates != NULL)
		ball->rings[ball->ring_count] =
			fc_ball_ring(parser->coordinates + first_coordinate,
						 parser->vertex_count - first_vertex, ball->dimensions, is_hole);
	ball->ring_count++;
	return close_list(parser);
}

/* A shell and its holes. */
static bool
parse_part(Parser *parser)
{
	if (!open_list(parser) || !parse_ring(parser, false))
		return false;
	while (accept(parser, ","))
		if (!parse_ring(parser, true))
			return false;
	return close_list(parser);
}

static bool
parse_shape(Parser *parser)
{
	parser->ball->ring_count = 0;
	if (!open_list(parser))
		return false;
	if (accept(parser, ")"))
		return true;
	do
		if (!parse_part(parser))
			return false;
	while (accept(parser, ","));
	return close_list(parser);
}

static bool
parse_srid(Parser *parser)
{
	double srid;

	if (!parse_number(parser, &srid))
		return false;
	if (!(fabs(srid) <= INT32_MAX) || srid != floor(srid))
		return fail(parser, "The SRID is not an integer.");
	parser->ball->srid = (int32_t) srid;
	return true;
}

/* All that comes before the shape. */
static bool
parse_kind(Parser *parser)
{
	FcBall *ball = parser->ball;

	if (!accept(parser, "<"))
		return fail(parser, "A ball starts with \"<\".");
	if (accept(parser, "geometry"))
		ball->space = FC_BALL_GEOMETRY;
	else if (accept(parser, "geography"))
		ball->space = FC_BALL_GEOGRAPHY;
	if (ball->space != FC_BALL_PLAIN && !parse_srid(parser))
		return false;
	ball->is_area = accept(parser, "area");
	return ball->is_area || accept(parser, "curve") ||
		   fail(parser, "The word \"curve\" or \"area\" is missing.");
}

/* All that comes after the shape. */
static bool
parse_radius(Parser *parser)
{
	if (!accept(parser, ","))
		return fail(parser, "A \",\" and eps come after the shape.");
	if (!parse_number(parser, &parser->ball->eps))
		return false;
	if (!accept(parser, ">"))
		return fail(parser, "A ball ends with \">\".");
	skip_space(parser);
	return *parser->next == '\0' || fail(parser, "There is text after the \">\".");
}

const char *
fc_ball_parse_text(FcWork *work, const char *text, FcBall *ball)
{
	Parser filling = {.work = work, .ball = ball, .next = text};

	*ball = (FcBall){.dimensions = 2};
	if (!parse_kind(&filling))
		return filling.problem;

	Parser counting = filling;

	if (!parse_shape(&counting) || !parse_radius(&counting))
		return counting.problem;
	ball->rings = FC_NEW(work, FcVertices, ball->ring_count);
	filling.coordinates = FC_NEW(work, double, counting.coordinate_count);
	parse_shape(&filling);
	return fc_ball_check(ball);
}

static void
put_word(const FcBallWriter *writer, const char *word)
{
	writer->put_bytes(writer->out, word, strlen(word));
}

/* Writes some text, and then a number. */
static void
put_number(const FcBallWriter *writer, const char *before, double number)
{
	put_word(writer, before);
	writer->put_number(writer->out, number);
	fc_work_spend(writer->work, NUMBER_EFFORT);
}

static void
put_ring(const FcBallWriter *writer, const FcVertices *ring)
{
	for (int32_t vertex = 0; vertex < ring->count; vertex++)
	{
		put_number(writer, vertex == 0 ? "(" : ",", fc_vertices_coordinate(ring, vertex, 0));
		for (int32_t axis = 1; axis < ring->dimensions; axis++)
			put_number(writer, " ", fc_vertices_coordinate(ring, vertex, axis));
	}
	put_word(writer, ")");
}

void
fc_ball_write_text(const FcBallWriter *writer, const FcBall *ball)
{
	put_word(writer, "<");
	if (ball->space != FC_BALL_PLAIN)
	{
		put_number(writer, ball->space == FC_BALL_GEOMETRY ? "geometry " : "geography ",
				   ball->srid);
		put_word(writer, " ");
	}
	put_word(writer, ball->is_area ? "area (" : "curve (");
	for (int32_t i = 0; i < ball->ring_count; i++)
	{
		put_word(writer, i == 0 ? "(" : fc_ball_is_hole(&ball->rings[i]) ? "," : "),(");
		put_ring(writer, &ball->rings[i]);
	}
	put_number(writer, ball->ring_count > 0 ? ")), " : "), ", ball->eps);
	put_word(writer, ">");
}

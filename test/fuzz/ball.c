/*
 * Any bytes, as a ball's text and as its binary form: what is accepted is within the limits, and
 * comes back the same from both forms.
 */
#include "fuzz.h"

#include <math.h>

#include "ball/ball.h"

#define MOST_BLOCKS 64

typedef struct Blocks
{
	void *blocks[MOST_BLOCKS];
	int count;
} Blocks;

static void *
allocate(void *context, size_t bytes)
{
	Blocks *blocks = context;
	void *block = malloc(bytes);

	REQUIRE(block != NULL && blocks->count < MOST_BLOCKS);
	blocks->blocks[blocks->count++] = block;
	return block;
}

static void
never_interrupt(void *context)
{
	(void) context;
}

/* Which NaN it is does not matter, as the server refuses them all. */
static bool
same_number(double a, double b)
{
	return isnan(a) ? isnan(b) : a == b && signbit(a) == signbit(b);
}

static void
require_same_ring(const FcVertices *a, const FcVertices *b)
{
	REQUIRE(a->count >= 1 && a->count == b->count && fc_ball_is_hole(a) == fc_ball_is_hole(b));
	for (int32_t vertex = 0; vertex < a->count; vertex++)
		for (int32_t axis = 0; axis < a->dimensions; axis++)
			REQUIRE(same_number(fc_vertices_coordinate(a, vertex, axis),
								fc_vertices_coordinate(b, vertex, axis)));
}

static void
require_same(const FcBall *a, const FcBall *b)
{
	REQUIRE(same_number(a->eps, b->eps) && a->space == b->space && a->is_area == b->is_area);
	REQUIRE(a->srid == b->srid && a->dimensions == b->dimensions && a->ring_count == b->ring_count);
	for (int32_t i = 0; i < a->ring_count; i++)
		require_same_ring(&a->rings[i], &b->rings[i]);
}

static void
put_bytes(void *out, const char *bytes, size_t size)
{
	REQUIRE(fwrite(bytes, 1, size, out) == size);
}

static void
put_number(void *out, double number)
{
	REQUIRE(fprintf(out, "%.17g", number) > 0);
}

static void
check_round_trip(FcWork *work, const FcBall *ball, bool as_text)
{
	char *bytes;
	size_t size;
	FILE *out = open_memstream(&bytes, &size);
	FcBallWriter writer = {work, out, put_bytes, put_number};
	FcBall copy;

	REQUIRE(out != NULL);
	(as_text ? fc_ball_write_text : fc_ball_write_binary)(&writer, ball);
	REQUIRE(fclose(out) == 0);
	REQUIRE((as_text ? fc_ball_parse_text(work, bytes, &copy)
					 : fc_ball_parse_binary(work, bytes, size, &copy)) == NULL);
	require_same(ball, &copy);
	free(bytes);
}

static void
check_accepted(FcWork *work, const FcBall *ball)
{
	REQUIRE(ball->dimensions >= 1 && ball->dimensions <= FC_MAX_DIMENSIONS);
	check_round_trip(work, ball, true);
	check_round_trip(work, ball, false);
}

/* Chance seldom gets past the opening, so each input is tried as the vertices of a ball too. */
static void
check_text(FcWork *work, const char *before, const uint8_t *data, size_t size, const char *after)
{
	size_t room = strlen(before) + strnlen((const char *) data, size) + strlen(after) + 1;
	char *text = malloc(room);
	FcBall ball;

	REQUIRE(text != NULL);
	REQUIRE(snprintf(text, room, "%s%.*s%s", before, (int) size, (const char *) data, after) >= 0);
	if (fc_ball_parse_text(work, text, &ball) == NULL)
		check_accepted(work, &ball);
	free(text);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	Blocks blocks = {.count = 0};
	FcWork work;
	FcBall ball;

	fc_work_init(&work, (FcHost){allocate, never_interrupt, &blocks}, (FcTuning){0}, NULL, 0);
	if (fc_ball_parse_binary(&work, (const char *) data, size, &ball) == NULL)
		check_accepted(&work, &ball);
	check_text(&work, "", data, size, "");
	check_text(&work, "<curve (((", data, size, "))), 1>");
	check_text(&work, "<geometry 1 area (((", data, size, "))), 1>");
	while (blocks.count > 0)
		free(blocks.blocks[--blocks.count]);
	return 0;
}

#include "core/free_space.h"

#include "core/exact.h"

static FcEdge
side_edge(const FcFreeSpace *space, FcSide side, int32_t edge)
{
	const FcRing *ring = side == FC_HORIZONTAL ? space->columns : space->rows;

	return fc_ring_edge(ring, fc_ring_wrap(ring, edge));
}

/* The ring whose vertices make the intervals on such a side. */
static const FcRing *
vertex_ring(const FcFreeSpace *space, FcSide side)
{
	return side == FC_HORIZONTAL ? space->rows : space->columns;
}

static FcVertex
side_vertex(const FcFreeSpace *space, FcSide side, int32_t vertex)
{
	const FcRing *ring = vertex_ring(space, side);

	return fc_ring_vertex(ring, fc_ring_wrap(ring, vertex));
}

int32_t
fc_space_fill(const FcFreeSpace *space, int32_t column, int32_t row, int32_t wanted, FcBatch *batch)
{
	FcRun run = {space->columns,
				 space->rows,
				 space->eps,
				 fc_ring_wrap(space->columns, column),
				 fc_ring_wrap(space->rows, row),
				 FC_MIN(wanted, FC_BATCH_CELLS)};

	run.count = FC_MIN(run.count, space->rows->count - run.first_row);
	fc_work_spend(space->work, (int64_t) (run.count + 4) * space->rows->dimensions);
	if (!space->work->tuning.force_exact)
		return fc_kernel(space->work)->fill_batch(&run, batch);
	for (int32_t cell = 0; cell < run.count; cell++)
		batch->top_low[cell] = batch->top_high[cell] = batch->right_low[cell] =
			batch->right_high[cell] = FC_UNSURE;
	return run.count;
}

static FcPosition
to_position(bool is_root, double fraction, int32_t vertex, int side)
{
	if (is_root)
		return fc_position_root(fraction, vertex, side);
	return fraction == 0 ? FC_EDGE_START : FC_EDGE_END;
}

FcInterval
fc_space_exact_interval(const FcFreeSpace *space, FcSide side, int32_t edge, int32_t vertex)
{
	FcExactInterval exact =
		fc_exact_interval(space->work, side_edge(space, side, edge),
						  side_vertex(space, side, vertex), space->rows->dimensions, space->eps);
	int32_t label = fc_ring_wrap(vertex_ring(space, side), vertex);

	if (!exact.is_free)
		return (FcInterval){FC_BLOCKED, FC_BLOCKED};
	return (FcInterval){to_position(exact.low_is_root, exact.low, label, FC_ENTERS),
						to_position(exact.high_is_root, exact.high, label, FC_LEAVES)};
}

static FcRoot
to_root(const FcFreeSpace *space, FcSide side, FcPosition position)
{
	return (FcRoot){side_vertex(space, side, fc_position_vertex(position)),
					fc_position_side(position) == FC_LEAVES};
}

bool
fc_space_exactly_ordered(const FcFreeSpace *space, FcSide side, int32_t edge, FcPosition first,
						 FcPosition second)
{
	/* A root lies strictly inside its edge. */
	if (first == FC_EDGE_START || second == FC_EDGE_END)
		return true;
	if (first == FC_EDGE_END || second == FC_EDGE_START)
		return false;

	FcRoot a = to_root(space, side, first);
	FcRoot b = to_root(space, side, second);
	int32_t dimensions = space->rows->dimensions;

	if (a.leaves <= b.leaves && fc_vertices_equal(a.vertex, b.vertex, dimensions))
		return true;
	return fc_exact_roots_ordered(space->work, side_edge(space, side, edge), a, b, dimensions,
								  space->eps);
}

void
fc_space_note_obstacle(const FcFreeSpace *space, FcSide side, int32_t edge, int32_t first,
					   int32_t second)
{
	fc_obstacles_note(space->obstacles,
					  (FcObstacle){side_edge(space, side, edge), side_vertex(space, side, first),
								   side_vertex(space, side, second)});
}

FcOpenings
fc_space_openings(const FcFreeSpace *space, int32_t column)
{
	int32_t rows = space->rows->count;
	FcOpenings openings = {NULL, 0};
	int32_t capacity = 0;
	FcBatch batch;

	for (int32_t first = 0; first < rows; first += FC_BATCH_CELLS)
	{
		int32_t count = FC_MIN(rows - first, FC_BATCH_CELLS);

		fc_space_fill(space, column, first, count, &batch);
		openings.items = fc_work_reserve(space->work, openings.items, sizeof(FcOpening),
										 openings.count, count, &capacity);
		for (int32_t cell = 0; cell < count; cell++)
		{
			FcOpening *opening = &openings.items[openings.count];

			opening->edge = first + cell;
			openings.count += fc_space_side(space, FC_VERTICAL, column, first + cell, &batch, cell,
											&opening->interval);
		}
	}
	return openings;
}

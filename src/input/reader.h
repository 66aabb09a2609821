/*
 * What the readers of all types share: the argument that they take, the shape that they make, and
 * the checks between the two.
 */
#ifndef FC_INPUT_READER_H
#define FC_INPUT_READER_H

#include "input/type.h"

#include "core/shapes/shape.h"
#include "core/stretches/lines.h"
#include "server/bytes.h"

/* One SQL value that should be a shape. */
typedef struct FcArgument
{
	Datum datum; /* a varlena, which may be toasted, packed or unaligned */
	FcType type;
	const char *name;     /* for messages */
	const char *namesake; /* for hints: the same function for the other kind of curve, or NULL */
} FcArgument;

/* How an argument is to be read. All false is the usual way. */
typedef struct FcReading
{
	bool use_z;
	bool open;    /* as lines with two ends, not as rings */
	bool as_form; /* a geometry may be points, and must have no Z */

	/* As a list of lines, each a ring if it is closed, from areas, lines and points in any mixture.
	 */
	bool lines;
	bool keeps_vertices; /* of those lines as they are stored, so that a stretch can be written */
	bool walks_back;     /* the lines will be walked in both directions */
	uint8 halvings_left; /* when the lines of a geography are split: see geography/split.h */
} FcReading;

typedef struct FcStoredLine FcStoredLine;

/*
 * An argument that has been read and checked, and can be compared with any number of others. Parts
 * and rings are numbered from 1 as they are stored, empty ones included.
 */
typedef struct FcPrepared
{
	FcShape shape;    /* has no parts if the value is empty */
	const char *name; /* of the argument */
	FcType type;      /* likewise, for hints */
	int32 dimensions;
	int32 srid;        /* 0 for a type that has none */
	bool is_area;      /* so its winding means nothing */
	bool is_geography; /* the shape is geocentric, in metres: see geography/split.h */
	uint8 column_axis; /* for hints: the subscript of an array that picks a coordinate, or 0 */
	bool is_rebased;   /* likewise: that subscript does not start at 1 */
	int32 halvings;    /* of a geography: see FcChords */
	double sag;

	/* The rest is for a shape that is read as lines: see input/lines.h. */
	FcLines *lines;
	FcStoredLine *stored; /* for each of them, if the reading keeps the vertices */
	int32 stored_stride;
	bool has_z;
	bool has_m;
} FcPrepared;

/* Whether the value is so big that its header should be checked before it is detoasted. */
extern bool fc_datum_may_exceed_limit(Datum datum);

/*
 * SQL for a hint. In the pattern, $ stands for the value in the type that its reader takes, or for
 * a geography as a geometry. The result casts the argument to that, and back to its own type.
 */
extern char *fc_hint_sql(const FcArgument *argument, const char *pattern);

/* The same for an argument that has been read. */
extern char *fc_hint_prepared(const FcPrepared *prepared, const char *pattern);

/* SQL for a hint that only casts the argument to the type that its reader takes. */
extern char *fc_hint_cast(const FcArgument *argument);

/* SQL for a hint that gives each vertex of a flat array a second coordinate. */
extern char *fc_hint_second_column(const FcPrepared *prepared);

/* SQL for a hint that keeps the first coordinates of each vertex. It needs a column_axis. */
extern char *fc_hint_first_columns(const FcPrepared *prepared, int32 count);

/* The start of a literal, short enough for a message. */
extern char *fc_literal_excerpt(const char *literal);

/* Raises the error for text, JSON or WKB that is no shape. The hint may be NULL. */
extern void fc_refuse_literal(const FcArgument *argument, const char *cause, const char *hint)
	__attribute__((noreturn));

/* Raises the error for a NULL coordinate. The sentence says where it is. */
extern void fc_refuse_null(const FcArgument *argument, const char *where);

/* Raises the error for a depth over FC_MAX_NESTING. */
extern void fc_nesting_check(const FcArgument *argument, int64 depth);

/* Raises the error for more than FC_MAX_VERTICES. */
extern void fc_vertex_count_check(const FcArgument *argument, int64 count);

/* Raises the error for the first coordinate that is NaN or too large. */
extern void fc_vertices_refuse(const FcArgument *argument, const FcVertices *vertices);

/* Makes a ring or an open line of the vertices, or raises that error. */
extern void fc_vertices_read(FcWork *work, const FcArgument *argument, const FcVertices *vertices,
							 bool open, FcCurve *ring);

/* The same, as a shape of one part. */
extern FcShape fc_vertices_read_shape(FcWork *work, const FcArgument *argument,
									  const FcVertices *vertices, bool open);

/*
 * Whether vertices that nothing else marks as a ring are read as an open line. A list of lines
 * takes them for a ring if they end where they start.
 */
extern bool fc_reads_as_open(const FcArgument *argument, const FcVertices *vertices,
							 FcReading reading);

/* Whether a line ends where it starts, in x and y or on the Earth. */
extern bool fc_line_is_closed(const FcArgument *argument, const FcVertices *line);

/* What a hint says to call for a shape of the other kind: for lines, or else for rings. */
extern const char *fc_hint_namesake(const FcArgument *argument, bool for_lines);

/* Raises the error of the closed functions for an open line. The pattern for a hint closes it. */
extern void fc_refuse_open_line(const FcArgument *argument, const FcVertices *line,
								const char *closing);

/* Raises the error of the open functions for an area or a closed path. */
extern void fc_refuse_closed_shape(const FcArgument *argument, const char *type_name);

static inline bool
fc_prepared_is_empty(const FcPrepared *prepared)
{
	return prepared->shape.part_count == 0;
}

#endif

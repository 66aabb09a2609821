/*
 * The index conditions that a clause implies. Each is an operator with the searched shape on its
 * left, and on its right what the server computes once for each search.
 *
 * A function returns NULL where there is no such condition. That includes a database in which the
 * extension is at an older version, and lacks what the condition needs. For guarded, see support.c.
 */
#ifndef FC_PLANNER_CONDITION_H
#define FC_PLANNER_CONDITION_H

#include "postgres.h"

#include "nodes/primnodes.h"

/* ---- Clauses ---- */

/* A call of one of our predicates, or of an operator's function, as the planner sees it. */

typedef struct FcClause
{
	Node *shape;     /* the argument that is searched */
	Node *centre;    /* the other shape, or a ball or a window that was made elsewhere */
	Node *eps;       /* NULL unless the centre is a shape */
	Node *slivers;   /* NULL unless the call may forgive slivers; then use_z is there too */
	Node *use_z;     /* a partial match has it too */
	Node *direction; /* NULL unless the shapes are open lines; then use_z is there too */
	bool open;       /* the shapes are open lines */
	bool partial;    /* a line is looked for within another shape */
	bool searches_a;
	Oid sibling; /* see server/catalog.h */
} FcClause;

/*
 * Takes a call apart, for a search of the argument with that number, from 0. Returns false if that
 * is no shape, or if this is some other function: anyone can give an operator our estimators.
 */
extern bool fc_clause_init(FcClause *clause, Oid sibling, Oid function, List *arguments,
						   int searched);

/* Whether the centre is a ball. */
extern bool fc_clause_has_ball(const FcClause *clause);

/* ---- Conditions ---- */

/* What an index holds, from the least to the most that it can tell about a clause. */
typedef enum FcIndexRank
{
	FC_INDEX_OTHER, /* such as PostGIS's boxes, or nothing that helps */
	FC_INDEX_RING_KEYS,
	FC_INDEX_LINE_KEYS
} FcIndexRank;

extern FcIndexRank fc_condition_rank(const FcClause *clause, Oid family);

/* For an index of the operator family, if that is one of ours. */
extern OpExpr *fc_condition_on_key(const FcClause *clause, Oid family, bool guarded);

/* For an index of the operator family, if that is one of PostGIS's for boxes. */
extern OpExpr *fc_condition_on_box(const FcClause *clause, Oid family, bool guarded);

/* The same with PostGIS's && for the shape's type, whatever indexes there are. */
extern OpExpr *fc_condition_overlaps(const FcClause *clause);

#endif

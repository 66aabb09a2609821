/*
 * Tells the extension's functions and types from others, and checks how they are declared. Anyone
 * may make a namesake, and the owner of a trusted extension may even add it to the extension. So a
 * function counts as ours only if it is implemented by this library, which takes a superuser.
 * Nothing is found through search_path.
 *
 * A sibling is any function that is known to be ours, such as the one that is running.
 */
#ifndef FC_SERVER_CATALOG_H
#define FC_SERVER_CATALOG_H

#include "postgres.h"

#include "catalog/pg_type.h"
#include "fmgr.h"
#include "nodes/primnodes.h"

/* The C name of one of our functions, and "" for any other. */
extern const char *fc_catalog_symbol(Oid sibling, Oid function);

/* Our function of that name in the sibling's schema. InvalidOid if an older version lacks it. */
extern Oid fc_catalog_function(Oid sibling, const char *name, const Oid *types, int count);

/* Whether the type is frechet_closed_ball, or frechet_closed_key, or a domain over that. */
extern bool fc_catalog_is_ball(Oid sibling, Oid type);
extern bool fc_catalog_is_key(Oid sibling, Oid type);

/* These stand for an argument that is checked when it is read: by its type, or by its bytes. */
#define FC_ANY_TYPE ANYOID
#define FC_ANY_VARLENA InvalidOid

/*
 * Raises an error unless the function is strict, and has the given arguments from the first on and
 * none after them. It reads the catalog, so call it when fn_extra is set up.
 */
extern void fc_catalog_check_arguments(FunctionCallInfo fcinfo, int first, const Oid *types,
									   int count);

/* Raises that error. */
extern void fc_catalog_refuse(Oid function) __attribute__((noreturn));

/* The arguments of a call of a function or an operator. NIL for any other node, and for NULL. */
extern List *fc_arguments_of(const Node *call);

#endif

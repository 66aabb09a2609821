/* A SQL call with two shapes: from its arguments to the answer. */
#ifndef FC_COMPARE_CALL_H
#define FC_COMPARE_CALL_H

#include "compare/cache.h"
#include "compare/comparison.h"

/*
 * The types may differ. Beside a geography, a geometry or a text is read as geography, as the
 * implicit cast would have it; any other type is an error there.
 */
typedef struct FcCall
{
	FcArgument a;
	FcArgument b;
	FcCallOptions options;
	FcCache *cache_a;
	FcCache *cache_b;
	FcSignature signature; /* with the next, for fc_call_get; a ball operator has neither */
	const NullableDatum *arguments;

	/*
	 * For the ball operators, whose b is the centre of a ball. Then b holds only the centre's first
	 * bytes, which are enough for its stored box, and unwrap gets the rest from the ball in
	 * wrapper.
	 */
	Datum wrapper;
	FcConversion unwrap;
} FcCall;

/*
 * For a function whose given arguments hold a and b. It has the default options, and lives as long
 * as the function's fn_extra. The caller sets the datums and their types.
 */
extern FcCall *fc_call_create(const FmgrInfo *function, int argument_a, int argument_b);

/*
 * For a function of signature.h with two shapes. The result lives in fn_extra, until the next call.
 */
extern const FcCall *fc_call_of(FunctionCallInfo fcinfo);

/* The same for a set-returning function, whose fn_extra is the server's. */
extern const FcCall *fc_call_of_set(FunctionCallInfo fcinfo);

/* The argument for one of the function's other parameters. */
static inline Datum
fc_call_get(const FcCall *call, FcParameter parameter)
{
	return fc_signature_get(&call->signature, call->arguments, parameter);
}

/* All of frechet_closed_leq, the check of eps included. */
extern bool fc_call_within(const FcCall *call, double eps);

/* All of frechet_closed_distance. Returns false where that is NULL. */
extern bool fc_call_distance(const FcCall *call, double *distance);

/*
 * Reads both shapes, and checks that they can be compared. False if either is empty. They are good
 * for as long as no other call runs.
 */
extern bool fc_call_begin(FcWork *work, const FcCall *call, FcComparison *comparison);

/*
 * Prepares both shapes, and begins and refines their comparison. False if either is empty. The work
 * is that of an FcScope, and the shapes are good until it ends.
 */
extern bool fc_call_read(FcWork *work, const FcCall *call, FcComparison *comparison);

#endif

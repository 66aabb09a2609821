/*
 * What each SQL function on shapes takes, in one table. A call, the planner and the window function
 * all find their arguments by it, so a new function is a row in signature.c.
 */
#ifndef FC_COMPARE_SIGNATURE_H
#define FC_COMPARE_SIGNATURE_H

#include "input/reader.h"

/* What an argument means. Where there are two shapes, they are the first two arguments. */
typedef enum FcParameter
{
	FC_NO_PARAMETER,
	FC_PARAMETER_A,
	FC_PARAMETER_B,
	FC_PARAMETER_SHAPE,
	FC_PARAMETER_EPS,
	FC_PARAMETER_MIN_LENGTH,
	FC_PARAMETER_DIRECTION,
	FC_PARAMETER_HOLES,
	FC_PARAMETER_USE_Z,
	FC_PARAMETER_SLIVERS,
	FC_PARAMETER_MOTION,
	FC_PARAMETER_WITHIN,
	FC_PARAMETER_TOLERANCE,
	FC_PARAMETER_DX,
	FC_PARAMETER_DY,
	FC_PARAMETER_ANGLE,
	FC_PARAMETER_MIRRORED,
	FC_PARAMETER_COUNT
} FcParameter;

#define FC_MOST_ARGUMENTS 8
#define FC_ABSENT (-1)

typedef struct FcSignature
{
	const char *symbol; /* of the C function, which is the SQL name */
	FcReading reading;  /* how it reads its shapes, before use_z */
	bool is_predicate;  /* true exactly within eps, so an index can serve it */
	FcParameter parameters[FC_MOST_ARGUMENTS];

	/* The rest follows from the parameters. */
	int count;
	int8 position[FC_PARAMETER_COUNT]; /* of each among the arguments, or FC_ABSENT */
	const char *namesake;              /* see FcArgument; only fc_signature_of sets it */
} FcSignature;

/* The signature of a C function with so many arguments. False if the table has none. */
extern bool fc_signature_find(const char *symbol, int count, FcSignature *signature);

/*
 * That of the running function. It reads the catalog, so call it once for each place in a query.
 * Raises an error unless the function is declared as the table says.
 */
extern FcSignature fc_signature_of(FunctionCallInfo fcinfo);

/* The name and the type that SQL gives a parameter. A shape has FC_ANY_TYPE. */
extern const char *fc_parameter_name(FcParameter parameter);
extern Oid fc_parameter_type(FcParameter parameter);

static inline bool
fc_signature_has(const FcSignature *signature, FcParameter parameter)
{
	return signature->position[parameter] != FC_ABSENT;
}

/* The argument for a parameter that the signature has. */
static inline Datum
fc_signature_get(const FcSignature *signature, const NullableDatum *arguments,
				 FcParameter parameter)
{
	return arguments[signature->position[parameter]].value;
}

/* Gives the body of one SQL function to another, which differs only by its row in the table. */
#define FC_SAME_BODY(name, body)                                                                   \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS)                                                                   \
	{                                                                                              \
		return body(fcinfo);                                                                       \
	}                                                                                              \
	extern int no_such_variable

#endif

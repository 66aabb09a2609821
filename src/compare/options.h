/* The arguments of a SQL call that say how to compare: eps and the options. */
#ifndef FC_COMPARE_OPTIONS_H
#define FC_COMPARE_OPTIONS_H

#include "compare/signature.h"
#include "input/notation.h"

typedef enum FcDirection
{
	FC_DIRECTION_AUTO,
	FC_DIRECTION_SAME,
	FC_DIRECTION_ANY
} FcDirection;

/* As the user gave them. What they mean for two given shapes is an FcOptions. */
typedef struct FcCallOptions
{
	FcDirection direction;
	bool holes;
	bool slivers;
	FcReading reading;
} FcCallOptions;

/* Whether a ring may be walked backwards. With 'auto' it may where an area is compared. */
static inline bool
fc_may_reverse(FcDirection direction, bool has_area)
{
	return direction == FC_DIRECTION_AUTO ? has_area : direction == FC_DIRECTION_ANY;
}

/* Whether the text of an option is that word, in any letter case. */
extern bool fc_option_is(FcSpan text, const char *word);

extern FcDirection fc_direction_read(Datum datum);

#define FC_DEFAULT_OPTIONS                                                                         \
	((FcCallOptions){.direction = FC_DIRECTION_AUTO, .holes = true, .slivers = true})

/*
 * Reads the options among a call's arguments. Those that its signature lacks have their defaults.
 */
extern FcCallOptions fc_options_read(const FcSignature *signature, const NullableDatum *arguments);

/* Raises the error for a negative or NaN eps. */
extern void fc_eps_check(double eps);

#endif
